using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace FecgKit;

/// <summary>A real matrix, column after column, or else a list of <paramref name="Texts"/>. A field of a struct is named "struct.field".</summary>
internal sealed record MatVariable(string Name, int Rows, int Columns, double[] Values, string[]? Texts = null);

/// <summary>Reads the variables of a MAT-file of level 4 or level 5 (MATLAB versions 4 to 7), as in MathWorks' "MAT-File Format".</summary>
internal sealed class MatFile
{
    private const int HeaderBytes = 128, MaxDepth = 8, MaxVariables = 10_000;
    private const int MatrixType = 14, CompressedType = 15, Utf8Type = 16;
    private const int CellClass = 1, StructClass = 2, CharClass = 4, DoubleClass = 6, UInt64Class = 15, ComplexFlag = 0x800;
    private readonly InputFile _file;
    private readonly bool _isBigEndian;
    private readonly List<MatVariable> _variables = [];
    private double _samples, _unpacked;
    private bool _hasUnread;

    private MatFile(InputFile file, bool isBigEndian) => (_file, _isBigEndian) = (file, isBigEndian);

    public static bool Recognizes(ReadOnlySpan<byte> head) => IsLevel5(head) || IsHdf5(head) || Level4Order(head) is not null;

    public static List<MatVariable> Read(InputFile file)
    {
        Require.That(
            !IsHdf5(file.Head) && !file.Head.AsSpan().StartsWith("MATLAB 7.3"u8),
            $"'{file.Name}' is a MATLAB 7.3 (HDF5) file, which cannot be read. In MATLAB, load it and save it again with save('copy.mat', '-v7').");
        using var stream = file.Open();
        var mat = new MatFile(file, IsLevel5(file.Head) ? file.Head[126] == 'M' : Level4Order(file.Head) == true);
        if (IsLevel5(file.Head))
        {
            mat.ReadLevel5(stream);
        }
        else
        {
            mat.ReadLevel4(stream);
        }

        if (mat._hasUnread)
        {
            file.Warn($"'{file.Name}' also holds variables that cannot be read, such as tables or 3-D arrays. Save a recording as a plain matrix.");
        }

        return mat._variables;
    }

    private static bool IsLevel5(ReadOnlySpan<byte> head) => head.Length >= HeaderBytes && head[124..128] is [0, 1, 0x49, 0x4D] or [1, 0, 0x4D, 0x49];

    private static bool IsHdf5(ReadOnlySpan<byte> head) => head.StartsWith("MATLAB 7.3"u8) || head is [0x89, 0x48, 0x44, 0x46, ..];

    /// <summary>Level 4 has no signature: it starts with a type, rows, columns, a complex flag and a name. True for big-endian.</summary>
    private static bool? Level4Order(ReadOnlySpan<byte> head)
    {
        foreach (bool isBigEndian in (ReadOnlySpan<bool>)[false, true])
        {
            if (head.Length > 21 && Int(head, isBigEndian) - (isBigEndian ? 1000 : 0) is >= 0 and <= 52 && Int(head[12..], isBigEndian) is 0 or 1
                && Int(head[16..], isBigEndian) is >= 2 and <= 64 and int length && head.Length >= 20 + length && head[19 + length] == 0
                && char.IsAsciiLetter((char)head[20]))
            {
                return isBigEndian;
            }
        }

        return null;
    }

    private static int Int(ReadOnlySpan<byte> bytes, bool isBigEndian) =>
        isBigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes) : BinaryPrimitives.ReadInt32LittleEndian(bytes);

    private static void Check(bool condition)
    {
        if (!condition)
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>Takes bytes from the stream once it is known that so many are left.</summary>
    private static byte[] Take(Stream stream, double count, ref long left)
    {
        Check(count >= 0 && count <= Math.Min(left, Array.MaxLength));
        byte[] bytes = new byte[(int)count];
        stream.ReadExactly(bytes);
        left -= bytes.Length;
        return bytes;
    }

    /// <summary>The size of a number of each level 5 type.</summary>
    private static int SizeOf(int type) => type switch
    {
        1 or 2 or Utf8Type => 1,
        3 or 4 or 17 => 2,
        5 or 6 or 7 or 18 => 4,
        9 or 12 or 13 => 8,
        _ => throw new InvalidDataException(),
    };

    private void ReadLevel4(Stream stream)
    {
        int[] level5Types = [9, 7, 5, 3, 4, 2];
        for (long left = _file.Length; left > 0;)
        {
            int[] fields = Array.ConvertAll(Numbers(5, Take(stream, 20, ref left)), value => (int)value);
            var (precision, kind, rows, columns) = (fields[0] % 1000 / 10, fields[0] % 10, fields[1], fields[2]);
            Check(fields[0] >= 0 && precision < level5Types.Length && rows >= 0 && columns >= 0 && fields[3] is 0 or 1);
            string name = Name(Take(stream, fields[4], ref left));
            byte[] data = Take(stream, (double)rows * columns * SizeOf(level5Types[precision]) * (1 + fields[3]), ref left);
            _hasUnread |= kind >= 2 || fields[3] != 0;
            if (kind < 2 && fields[3] == 0)
            {
                Add(name, rows, columns, Numbers(level5Types[precision], data), isText: kind == 1);
            }
        }
    }

    private void ReadLevel5(Stream stream)
    {
        long left = _file.Length;
        Take(stream, HeaderBytes, ref left);
        while (left >= 8)
        {
            byte[] tag = Take(stream, 8, ref left), data = Take(stream, Int(tag.AsSpan(4), _isBigEndian), ref left);
            if (Int(tag, _isBigEndian) == CompressedType)
            {
                ReadOnlySpan<byte> unpacked = Unpack(data);
                Check(Element(ref unpacked, out var matrix) == MatrixType);
                ReadMatrix(matrix, null, 0);
            }
            else if (Int(tag, _isBigEndian) == MatrixType)
            {
                ReadMatrix(data, null, 0);
            }
        }
    }

    private byte[] Unpack(byte[] packed)
    {
        using var counting = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
        using var reading = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
        long size = InputFile.SizeOf(_file.Path), length = ReadLimits.UnpackedLength(counting, size, _file.Name);
        ReadLimits.RequireUnpackable(_unpacked += length, size, _file.Name);
        return Take(reading, length, ref length);
    }

    /// <summary>
    /// Takes the next element and returns its type. One of up to four bytes shares a word with its tag; any other is padded to eight.
    /// </summary>
    private int Element(ref ReadOnlySpan<byte> bytes, out ReadOnlySpan<byte> data)
    {
        Check(bytes.Length >= 8);
        int tag = Int(bytes, _isBigEndian);
        var (start, length) = tag >>> 16 == 0 ? (8, Int(bytes[4..], _isBigEndian)) : (4, tag >>> 16);
        Check(length >= 0 && length <= bytes.Length - start);
        data = bytes.Slice(start, length);
        bytes = bytes[(int)Math.Min(bytes.Length, (start + length + 7L) / 8 * 8)..];
        return tag & 0xFFFF;
    }

    private void ReadMatrix(ReadOnlySpan<byte> bytes, string? name, int depth)
    {
        if (bytes.IsEmpty || depth > MaxDepth)
        {
            return;
        }

        Element(ref bytes, out var flagBytes);
        Check(flagBytes.Length >= 4);
        int flags = Int(flagBytes, _isBigEndian), kind = flags & 0xFF;
        if (kind is not (CellClass or StructClass or CharClass or (>= DoubleClass and <= UInt64Class)) || (flags & ComplexFlag) != 0)
        {
            _hasUnread = true;
            return;
        }

        double[] shape = Numbers(Element(ref bytes, out var shapeBytes), shapeBytes);
        Element(ref bytes, out var nameBytes);
        name ??= Name(nameBytes);
        Check(shape.Length >= 2 && shape.All(size => size is >= 0 and <= int.MaxValue));
        shape = shape.Length > 2 ? [.. shape.Where(size => size != 1).Concat([1, 1]).Take(Math.Max(2, shape.Count(size => size != 1)))] : shape;
        if (shape.Length > 2 || shape.Contains(0) || name.Length == 0)
        {
            _hasUnread |= shape.Length > 2;
            return;
        }

        if (kind == CellClass)
        {
            ReadCells(bytes, name, depth);
        }
        else if (kind == StructClass && shape is [1, 1])
        {
            double[] width = Numbers(Element(ref bytes, out var widthBytes), widthBytes);
            Element(ref bytes, out var fields);
            Check(width is [>= 1 and <= 4096]);
            for (int size = (int)width[0]; fields.Length >= size; fields = fields[size..])
            {
                Element(ref bytes, out var field);
                ReadMatrix(field, $"{name}.{Name(fields[..size])}", depth + 1);
            }
        }
        else if (kind != StructClass)
        {
            int type = Element(ref bytes, out var data);
            double[] values = type == Utf8Type ? [.. TextEncoding.DecodeLabel(data).Select(c => (double)c)] : Numbers(type, data);
            Check(kind == CharClass || values.Length == shape[0] * shape[1]);
            Add(name, (int)shape[0], (int)shape[1], values, isText: kind == CharClass);
        }
        else
        {
            _hasUnread = true;
        }
    }

    /// <summary>Cells of text become one list. Cells of numbers become variables named "cells{1}".</summary>
    private void ReadCells(ReadOnlySpan<byte> bytes, string name, int depth)
    {
        int first = _variables.Count;
        for (int i = 1; bytes.Length >= 8; i++)
        {
            Element(ref bytes, out var cell);
            ReadMatrix(cell, Invariant($"{name}{{{i}}}"), depth + 1);
        }

        var cells = _variables[first..];
        if (cells.TrueForAll(cell => cell.Texts is not null))
        {
            _variables.RemoveRange(first, cells.Count);
            _variables.Add(new(name, 0, 0, [], [.. cells.SelectMany(cell => cell.Texts ?? [])]));
        }
    }

    private void Add(string name, int rows, int columns, double[] values, bool isText)
    {
        Require.That(
            _variables.Count < MaxVariables, $"'{_file.Name}' has over {MaxVariables} variables, which is the limit. Save the recording by itself.");
        if (values.Length > 0 && values.Length == (long)rows * columns && !(isText && rows > ReadLimits.Leads))
        {
            _variables.Add(isText ? new(name, 0, 0, [], [.. Enumerable.Range(0, rows).Select(Text)]) : new(name, rows, columns, values));
        }

        string Text(int row) => Labels.Clean(string.Concat(Enumerable.Range(0, columns).Select(column => (char)values[(column * rows) + row])));
    }

    private static string Name(ReadOnlySpan<byte> bytes) => Labels.Clean(TextEncoding.DecodeLabel(bytes[..Math.Min(bytes.Length, 64)]).Split('\0')[0]);

    private double[] Numbers(int type, ReadOnlySpan<byte> bytes)
    {
        int size = SizeOf(type);
        _samples += bytes.Length / size;
        ReadLimits.RequireRoom(_samples, _samples, _file.Name);
        double[] values = new double[bytes.Length / size];
        Span<byte> number = stackalloc byte[size];
        for (int i = 0; i < values.Length; i++)
        {
            bytes.Slice(i * size, size).CopyTo(number);
            if (_isBigEndian == BitConverter.IsLittleEndian)
            {
                number.Reverse();
            }

            double value = type switch
            {
                1 => (sbyte)number[0],
                2 or Utf8Type => number[0],
                3 => MemoryMarshal.Read<short>(number),
                4 or 17 => MemoryMarshal.Read<ushort>(number),
                5 => MemoryMarshal.Read<int>(number),
                6 or 18 => MemoryMarshal.Read<uint>(number),
                7 => MemoryMarshal.Read<float>(number),
                12 => MemoryMarshal.Read<long>(number),
                13 => MemoryMarshal.Read<ulong>(number),
                _ => MemoryMarshal.Read<double>(number),
            };
            values[i] = double.IsFinite(value) ? value : double.NaN;
        }

        return values;
    }
}
