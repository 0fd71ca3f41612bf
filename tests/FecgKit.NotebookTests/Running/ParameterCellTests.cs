using FecgKit.Cli;

namespace FecgKit.NotebookTests;

public class ParameterCellTests
{
    [Theory]
    [InlineData("var x = 1.5; // Hz", "2", "var x = 2.0; // Hz")]
    [InlineData("double x = -1;", "1e-8", "double x = 1e-8;")]
    [InlineData("int a = 1, x = 2;", "-3", "int a = 1, x = -3;")]
    [InlineData("var x = true;", "False", "var x = false;")]
    [InlineData("var x = \"r04\";", "C:\\a \"b\"", "var x = \"C:\\\\a \\\"b\\\"\";")]
    [InlineData("string x = \"\";", "\"r01\"", "string x = \"r01\";")]
    [InlineData("double? x = null;", "250", "double? x = 250.0;")]
    [InlineData("double? x = 3;", "null", "double? x = null;")]
    [InlineData("int[] x = [1];", "3,4", "int[] x = [3, 4];")]
    [InlineData("List<double> x = [1];", "3,4", "List<double> x = [3.0, 4.0];")]
    [InlineData("var x = new[] { 1, 2 };", "3", "var x = new[] { 3 };")]
    [InlineData("var x = new[] { 1.5 };", "[3, 4]", "var x = new[] { 3.0, 4.0 };")]
    [InlineData("float x = 1;", "2.5", "float x = 2.5f;")]
    [InlineData("var x = 1.5m;", "2", "var x = 2m;")]
    [InlineData("string[] x = [];", "Abd1, Abd2", "string[] x = [\"Abd1\", \"Abd2\"];")]
    [InlineData("var x = Wavelet.Db8;", "sym4", "var x = Wavelet.Sym4;")]
    [InlineData("var x = Wavelet.Db8;", "Wavelet.Named(\"db2\")", "var x = Wavelet.Named(\"db2\");")]
    public void A_value_typed_in_a_shell_keeps_the_parameters_type(string before, string value, string after)
    {
        using var folder = new TempFolder();
        var notebook = NotebookFile.Load(TestNotebook.Write(folder, "knobs", "// parameters\n" + before));
        ParameterCell.Set(notebook, "x", value);
        Assert.Equal("// parameters\n" + after, notebook.CodeCells[0].Source);
    }
}
