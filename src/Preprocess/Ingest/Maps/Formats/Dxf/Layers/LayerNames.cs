using System.IO.Enumeration;
using System.Text.RegularExpressions;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Layers;

/// <summary>
/// Reads the name of a layer or a block, which follows the AIA guidelines, ISO 13567 or Uniclass, or is a word in the
/// local language. In the tables, a star stands for any letters at that end of a word.
/// </summary>
internal static partial class LayerNames
{
    /// <summary>These are not in the way on this floor, whatever else the name says, as in A-WALL-DEMO.</summary>
    private static readonly string[] NotOnTheFloor = Words(
        "demo demol* abbruch* ovhd overhead above below abov belw hidden header "
            + "head footer footing* fndn foundation* stem "
            + "roof* dach* clng ceiling* rcp dim dims dimension* bemass* cota cotas "
            + "cotation* grid* axis axes achse* raster eje ejes "
            + "defpoints nplt ttlb title* tb border legend* оси размер* 轴* 标注"
    );

    private static readonly string[] Furniture = Words(
        "furn* chair* chrs seat* stool* desk* table tables sofa* *mobel* moebel* "
            + "mobili* mueble* arred* meubel* мебел* *家具*"
    );

    private static readonly string[] Labels = Words(
        "iden id ids name names nm numr num number* no nr *label* tag tags raumstempel raumnummer* raumname* *房间名*"
    );

    private static readonly string[] Notes = Words(
        "*text* txt anno* note* beschrift* testo testi tekst* rotul* текст* *文字*"
    );

    /// <summary>These are ignored unless the name also has a role, as A-WALL-FIRE has.</summary>
    private static readonly string[] Fittings = Words(
        "eqpm equip* case casework fixt* pfix plumb* sanit* sanr pipe* duct* hvac "
            + "elec* elektr* lite light* powr power switch* "
            + "fire sprn alarm* beam* joist* truss* slab sym symb* sign* detail* zone* "
            + "boma tree* plant* plnt site topo viewport* vport* "
            + "patt hatch* fill schraff* ada"
    );

    private static readonly (LayerRole Role, string[] Words)[] Roles =
    [
        (
            LayerRole.Door,
            Words(
                "door* dr drs tur ture turen tuer* *turen porte portes puerta* porta portas "
                    + "deur* dorr* drzwi dvere ajto* двер* *门* *門* *ドア* 문"
            )
        ),
        (
            LayerRole.Window,
            Words(
                "window* win wind wndw glaz* glass curtain* cwmg *fenster* fenetre* ventana* finestr* "
                    + "janela* raam ramen okn* ablak* окн* окон* витраж* *窗* *窓*"
            )
        ),
        (
            LayerRole.Opening,
            Words("opening* opng oeffnung* offnung* ouverture* menuiserie* carpinteri* hueco* infissi проем*")
        ),
        (
            LayerRole.Obstacle,
            Words(
                "hral handrail* rail railing* balustrade* gelander* garde barandilla* fence* obstacle* огражд* *栏杆*"
            )
        ),
        (LayerRole.Lift, Words("lift lifts elevator* evtr aufzug* aufzuge ascens* elevador* hiss winda лифт* *电梯*")),
        (
            LayerRole.Stairs,
            Words(
                "stair* strs step steps escalator* *treppe* escalier* escalera* escada* trap "
                    + "trappen trapp* schod* lepcso* лестн* *楼梯* *階段* 계단"
            )
        ),
        (
            LayerRole.Column,
            Words(
                "col cols colcl column* pillar* stutze* stuetze* saule* poteau* "
                    + "pilar* pilastr* colonn* kolom* колонн* *柱* 기둥"
            )
        ),
        (
            LayerRole.Wall,
            Words(
                "*wall *walls wl partition* prtn tptn *wand *wande *waende mauer* mur murs muro* muri cloison* "
                    + "pared* paret* tabique* muur muren vagg* vegg* scian* sten* fal "
                    + "falak duvar* стен* перегород* *墙* *牆* *壁* 벽*"
            )
        ),
        (LayerRole.Void, Words("void* shaft* atrium luftraum schacht* vide tremie* vacio* шахт*")),
        (
            LayerRole.Corridor,
            Words(
                "corridor* hallway* circulation flur flure couloir* pasillo* corredor* corridoi* коридор* *走廊* *廊下*"
            )
        ),
        (LayerRole.Outline, Words("gros gross outline* footprint* perimeter bgf umriss contour контур*")),
        (
            LayerRole.Room,
            Words(
                "rm *room *rooms space spaces spce unit units area areas raum* raeume piece pieces local locaux "
                    + "locali sala* aula* ruimte* office* toilet* storage library lab labs restaurant* cafe* "
                    + "coffee kitchen* shop shops supermarket* lounge* wc помещ* комнат* *房间* *部屋*"
            )
        ),
        (LayerRole.Outline, Words("otln floor")),
    ];

    /// <summary>Returns null if the name says nothing. A layer of general notes also has no role by its name.</summary>
    public static LayerRole? RoleOf(string name)
    {
        string[] words = Split(name);
        if (Has(words, NotOnTheFloor) || Has(words, Furniture))
            return LayerRole.Ignore;
        var role = Roles.Where(row => Has(words, row.Words)).Select(row => (LayerRole?)row.Role).FirstOrDefault();
        bool isFitting = Has(words, Fittings);
        bool isSpace = role is LayerRole.Room or LayerRole.Corridor or LayerRole.Outline;
        if (isFitting && (role is null || isSpace))
            return LayerRole.Ignore;
        if (Has(words, Labels) || (isSpace && Has(words, Notes)))
            return role is null || isSpace ? LayerRole.Label : role;
        return role;
    }

    public static bool IsForText(string name) => Split(name) is var words && (Has(words, Notes) || Has(words, Labels));

    public static bool IsFurniture(string name) => Has(Split(name), Furniture);

    /// <summary>
    /// Removes the prefix that a layer gets from an external reference, as in site$0$A-WALL or site|A-WALL.
    /// </summary>
    public static string WithoutPrefix(string name) => ReferencePrefix().Replace(name, "");

    /// <summary>Gives text in lower case and without accents.</summary>
    public static string Fold(string text) =>
        string.Concat(text.ToLowerInvariant().Where(letter => !Accents.IsMark(letter)).Select(Accents.Remove));

    private static string[] Words(string list) => Fold(list).Split(' ');

    private static string[] Split(string name) => WordBreak().Split(WithoutPrefix(name)).Select(Fold).ToArray();

    private static bool Has(string[] words, string[] patterns) =>
        words.Any(word => patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, word)));

    [GeneratedRegex(@"^.*(?:\$[0-9]+\$|\|)")]
    private static partial Regex ReferencePrefix();

    [GeneratedRegex(@"[^\p{L}\p{M}]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();
}
