using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using ArchUnitNET.Loader;
using Preprocess.Cli;

namespace Preprocess.Tests;

public class ArchitectureTests
{
    private const int MaxFilesPerFolder = 20;

    private static readonly List<Dependency> Dependencies = LoadDependencies();

    public static TheoryData<string> Stages =>
        [.. Dependencies.Select(dependency => dependency.Stage).Distinct().Except(["", "Pipeline"])];

    [Theory]
    [MemberData(nameof(Stages))]
    public void A_stage_depends_on_the_model_and_on_no_other_stage(string stage) =>
        Assert.Empty(TypesOfOtherStages(TypesUsedBy(stage), "Common", "Model", stage));

    [Fact]
    public void Common_uses_nothing_of_the_project_but_InputException() =>
        Assert.Empty(ProjectTypesOutside(TypesUsedBy("Common"), "Common"));

    [Fact]
    public void The_model_uses_only_Common_and_InputException() =>
        Assert.Empty(ProjectTypesOutside(TypesUsedBy("Model"), "Model", "Common"));

    [Fact]
    public void The_command_line_calls_the_pipeline_and_uses_no_type_of_the_store_or_another_stage()
    {
        var used = TypesReferencedBy(typeof(CommandLine).Assembly.Location);

        Assert.Contains(new TypeName("Preprocess.Pipeline", "Workflows"), used);
        Assert.Empty(ProjectTypesOutside(used, "Pipeline", "Model", "Common"));
    }

    [Fact]
    public void The_public_types_call_the_pipeline_and_use_no_type_of_the_store_or_another_stage() =>
        Assert.Empty(TypesOfOtherStages(TypesUsedBy(""), "Pipeline", "Model", "Common"));

    [Theory]
    [InlineData("MiniExcelLibs", "Export")]
    [InlineData("YamlDotNet", "Pipeline")]
    public void A_library_is_known_to_one_stage(string library, string stage)
    {
        var uses = Dependencies.Where(dependency => dependency.Target.IsFrom(library));

        Assert.Equal([stage], uses.Select(dependency => dependency.Stage).Distinct());
    }

    [Fact]
    public void SQLite_is_known_only_to_the_store_and_the_reader_of_GeoPackages()
    {
        var uses = Dependencies.Where(use => use.Target.IsFrom("Microsoft.Data.Sqlite") && use.Stage != "Store");
        Assert.Equal(["Preprocess.Ingest.Maps.Formats.GeoPackage"], uses.Select(use => use.Namespace).Distinct());
    }

    [Theory]
    [InlineData("Demand")]
    [InlineData("Solver")]
    [InlineData("Verify")]
    public void Planning_knows_no_geometry(string stage) =>
        Assert.DoesNotContain(TypesUsedBy(stage), type => type.IsFrom("NetTopologySuite"));

    [Fact]
    public void A_phase_of_the_graph_uses_only_earlier_phases()
    {
        string[] phases = ["Shared", "Preparing", "Meshing", "Linking", "Guessing", "Selecting"];
        int RankOf(string space) =>
            space.Split('.') is [_, "Graph", var phase, ..] ? Array.IndexOf(phases, phase) : phases.Length;
        var withinGraph = Dependencies.FindAll(use => use.Stage == "Graph" && use.Target.IsFrom("Preprocess.Graph"));

        Assert.DoesNotContain(withinGraph, use => RankOf(use.Namespace) < 0);
        Assert.DoesNotContain(withinGraph, use => RankOf(use.Target.Namespace) > RankOf(use.Namespace));
    }

    [Fact]
    public void No_source_folder_holds_more_than_20_files()
    {
        string source = Path.Combine(Checkout.Root, "src");
        var folders = Directory
            .EnumerateFiles(source, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(source, Path.GetDirectoryName(file)))
            .Where(folder => !IsBuildOutput(folder));

        Assert.DoesNotContain(folders.CountBy(folder => folder), folder => folder.Value > MaxFilesPerFolder);
    }

    private static bool IsBuildOutput(string folder) =>
        folder.Split(Path.DirectorySeparatorChar) is [_, "bin" or "obj", ..];

    /// <summary>Gives an empty name for the root namespace and for those of other libraries.</summary>
    private static string StageOf(string space) => space.Split('.') is ["Preprocess", var stage, ..] ? stage : "";

    private static IEnumerable<TypeName> TypesUsedBy(string stage) =>
        Dependencies.Where(dependency => dependency.Stage == stage).Select(dependency => dependency.Target);

    private static IEnumerable<TypeName> TypesOfOtherStages(IEnumerable<TypeName> types, params string[] stages) =>
        types.Where(type => StageOf(type.Namespace) != "" && !stages.Contains(StageOf(type.Namespace)));

    /// <summary>InputException is never listed, because all code may throw it.</summary>
    private static IEnumerable<TypeName> ProjectTypesOutside(IEnumerable<TypeName> types, params string[] stages) =>
        types
            .Where(type => type.IsFrom("Preprocess") && !stages.Contains(StageOf(type.Namespace)))
            .Where(type => type.Name != nameof(InputException));

    private static List<Dependency> LoadDependencies()
    {
        var library = new ArchLoader().LoadAssembly(typeof(InputException).Assembly).Build();
        var dependencies =
            from type in library.Types
            from target in type.Dependencies.Select(dependency => dependency.Target)
            // The loader can attribute a type parameter to any other type that has one of the same name.
            where target is not ArchUnitNET.Domain.GenericParameter
            let targetName = new TypeName(target.Namespace?.FullName ?? "", target.Name)
            select new Dependency(type.Namespace.FullName, targetName);
        return [.. dependencies.Distinct()];
    }

    /// <summary>
    /// An assembly lists each type that it takes from another, even one that only a "var" stands for.
    /// </summary>
    private static List<TypeName> TypesReferencedBy(string assemblyFile)
    {
        using var file = new PEReader(File.OpenRead(assemblyFile));
        var metadata = file.GetMetadataReader();
        var references = metadata.TypeReferences.Select(metadata.GetTypeReference);
        return
        [
            .. references.Select(type => new TypeName(
                metadata.GetString(type.Namespace),
                metadata.GetString(type.Name)
            )),
        ];
    }

    private sealed record TypeName(string Namespace, string Name)
    {
        public bool IsFrom(string library) => Namespace.StartsWith(library, StringComparison.Ordinal);
    }

    private sealed record Dependency(string Namespace, TypeName Target)
    {
        public string Stage => StageOf(Namespace);
    }
}
