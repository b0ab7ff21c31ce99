using System.ComponentModel;
using System.Diagnostics;

namespace Preprocess.Cli.Serving;

internal static class Browser
{
    /// <summary>Asks the desktop to open an address. Returns false if it has no program for that.</summary>
    public static bool TryOpen(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
