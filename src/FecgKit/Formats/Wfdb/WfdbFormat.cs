using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace FecgKit;

/// <summary>
/// A storage format of signal(5) in the WFDB Applications Guide: <paramref name="GroupSamples"/> samples of <paramref name="Bits"/> bits
/// in every <paramref name="GroupBytes"/> bytes.
/// </summary>
internal sealed record WfdbFormat(int Code, int Bits, int GroupSamples, int GroupBytes)
{
    public static IReadOnlyList<WfdbFormat> All { get; } =
    [
        new(8, 8, 1, 1), new(16, 16, 1, 2), new(24, 24, 1, 3), new(32, 32, 1, 4), new(61, 16, 1, 2),
        new(80, 8, 1, 1), new(160, 16, 1, 2), new(212, 12, 2, 3), new(310, 10, 3, 4), new(311, 10, 3, 4),
    ];

    /// <summary>Format 8 stores each sample's difference from the one before.</summary>
    public bool StoresDifferences => Code == 8;

    /// <summary>The lowest value marks a missing sample, except among differences.</summary>
    public long MissingValue => StoresDifferences ? long.MinValue : -(1L << (Bits - 1));

    /// <summary>How many samples so many bytes hold. The last group may be partial.</summary>
    public long SamplesIn(long bytes) => (bytes / GroupBytes * GroupSamples) + (Code, bytes % GroupBytes) switch
    {
        (212 or 310 or 311, 2) or (310, 3) => 1,
        (311, 3) => 2,
        _ => 0,
    };

    /// <summary>Unpacks whole groups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> bytes, Span<int> samples)
    {
        for (int at = 0, n = 0; at < bytes.Length; at += GroupBytes, n += GroupSamples)
        {
            var b = bytes.Slice(at, GroupBytes);
            switch (Code)
            {
                case 212:
                    samples[n] = Signed(b[0] | (b[1] << 8));
                    samples[n + 1] = Signed(b[2] | (b[1] >> 4 << 8));
                    break;
                case 310:
                    int first = b[0] | (b[1] << 8), second = b[2] | (b[3] << 8);
                    (samples[n], samples[n + 1], samples[n + 2]) =
                        (Signed(first >> 1), Signed(second >> 1), Signed((first >> 11) | (second >> 11 << 5)));
                    break;
                case 311:
                    int word = BinaryPrimitives.ReadInt32LittleEndian(b);
                    (samples[n], samples[n + 1], samples[n + 2]) = (Signed(word), Signed(word >> 10), Signed(word >> 20));
                    break;
                default:
                    samples[n] = Code switch
                    {
                        8 => (sbyte)b[0],
                        16 => BinaryPrimitives.ReadInt16LittleEndian(b),
                        24 => Signed(b[0] | (b[1] << 8) | (b[2] << 16)),
                        61 => BinaryPrimitives.ReadInt16BigEndian(b),
                        80 => b[0] - 128,
                        160 => BinaryPrimitives.ReadUInt16LittleEndian(b) - 32768,
                        _ => BinaryPrimitives.ReadInt32LittleEndian(b),
                    };
                    break;
            }
        }
    }

    /// <summary>The low bits as a two's-complement number.</summary>
    private int Signed(int value) => value << (32 - Bits) >> (32 - Bits);
}
