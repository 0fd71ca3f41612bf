using FecgKit.Notebooks;

namespace FecgKit.NotebookTests;

public class SignalProcessingChartTests
{
    private static readonly Recording Leads = Simulator.Run(new() { Seconds = 4, RateHz = 256 }).Recording;

    [Fact]
    public void A_spectrum_keeps_the_simulated_mark_and_stops_where_asked()
    {
        var spectrum = Welch.Estimate(Leads[0], segmentSeconds: 1);
        Assert.Equal(spectrum.Decibels.Take(41), spectrum.ToCurve(maxHz: 40).Y);
        Assert.Contains("simulated", SignalProcessingCharts.Show(spectrum));
    }

    [Fact]
    public void Filters_and_wavelets_name_what_they_show()
    {
        Assert.Contains("Group delay", SignalProcessingCharts.Show(Butterworth.BandPass(3, 40, 256)));
        Assert.Contains("The rbio3.5 wavelet", SignalProcessingCharts.Show(Wavelet.Named("rbio3.5")));
        Assert.Contains("D2 32–64", SignalProcessingCharts.Show(Leads[0].Decompose(Wavelet.Db4, 3)));
    }

    [Fact]
    public void A_separation_warns_only_if_it_has_not_converged()
    {
        Assert.Contains("stopped at its limit", SignalProcessingCharts.Show(FastIca.Separate(Leads, new() { MaxIterations = 1 })));
        Assert.DoesNotContain("stopped at its limit", SignalProcessingCharts.Show(Jade.Separate(Leads)));
    }
}
