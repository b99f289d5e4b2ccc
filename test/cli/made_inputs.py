"""Overlaps and alignments of any size, with an error of each kind."""
import itertools
import random
import struct
import zlib

from harness import rows, tabbed

READ, STEP = 2400, 200


def hit(a, a_start, b, b_start, span):
    return (f"{a} {READ} {a_start} {a_start + span} + {b} {READ} {b_start} {b_start + span} "
            f"{span} {span} 0\n")


def overlaps(count):
    """PAF of reads round a circle. Every 40 have a missing overlap, a false one and a chimera."""
    lines, reach = [], READ // STEP - 2
    for i, ahead in itertools.product(range(count), range(1, reach)):
        if (i % 40, ahead) != (5, 2):
            lines.append(hit(f"r{i}", ahead * STEP, f"r{(i + ahead) % count}", 0,
                             READ - ahead * STEP))
    for i in range(0, count, 40):
        lines.append(hit(f"r{i}", READ - 700, f"r{(i + 29) % count}", 0, 700))
        for half, near in itertools.product((0, 1), range(7)):
            lines.append(hit(f"x{i}", half * READ // 2, f"r{(i + 20 * half + near) % count}",
                             READ // 2 - near * STEP, READ // 2 - 50))
    return tabbed("".join(lines))


def edges(paf):
    return "".join(f"{row[0]}\t{row[5]}\n" for row in rows(paf))


def reads(count):
    """FASTA of the clones of overlaps(count)."""
    genome = "".join(random.Random(1).choices("ACGT", k=count * STEP)) * 2
    starts = {f"r{i}": i * STEP for i in range(count)} | {f"x{i}": 0 for i in range(0, count, 40)}
    return "".join(f">{name}\n{genome[at:at + READ]}\n" for name, at in starts.items())


def bgzf(data):
    """The last block is empty, and marks the end."""
    blocks, size = [], 0xff00
    for part in [data[at:at + size] for at in range(0, len(data), size)] + [b""]:
        packed = zlib.compress(part)[2:-4]
        blocks += [b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0",
                   struct.pack("<H", len(packed) + 25), packed,
                   struct.pack("<II", zlib.crc32(part), len(part))]
    return b"".join(blocks)


def bam_header(length):
    text = f"@SQ\tSN:chr\tLN:{length}\n".encode()
    return (b"BAM\1" + struct.pack("<i", len(text)) + text
            + struct.pack("<ii4si", 1, 4, b"chr", length))


def bam_record(name, start, cigar, rest=b"", bases=0, index_bin=4681):
    """`rest` holds the bases, their qualities and the tags."""
    record = struct.pack(f"<iiBBHHHiiii{len(name) + 1}s{len(cigar)}I", 0, start, len(name) + 1, 60,
                         index_bin, len(cigar), 0, bases, -1, -1, 0, name.encode(), *cigar) + rest
    return struct.pack("<i", len(record)) + record


def bam(count):
    """The reads r0, r1, ... aligned to a reference."""
    return bgzf(bam_header(count * STEP + READ) + b"".join(
        bam_record(f"r{i}", i * STEP, [READ << 4]) for i in range(count)))


def unaligned_bam(bases):
    """From the bases of each read, by name."""
    data = b"BAM\1" + struct.pack("<ii", 0, 0)
    for name, letters in bases.items():
        digits = letters.translate(str.maketrans("ACGT", "1248")) + "0" * (len(letters) % 2)
        record = (struct.pack(f"<iiBBHHHiiii{len(name) + 1}s", -1, -1, len(name) + 1, 0, 4680, 0, 4,
                              len(letters), -1, -1, 0, name.encode())
                  + bytes.fromhex(digits) + b"\xff" * len(letters))
        data += struct.pack("<i", len(record)) + record
    return bgzf(data)


def shotgun(molecules, length=5000, step=250):
    """PAF of reads that start every `step` bases, on alternate strands, and are cut short at the
    ends. A molecule is a list of blocks, each a name and a size; blocks of one name are identical.
    Read "mI.START" starts at START of molecule I."""
    cell, reads, seen = 250, {}, {}
    for number, blocks in enumerate(molecules):
        cells = [(name, i) for name, size in blocks for i in range(size // cell)]
        for start in range(2 * cell - length, len(cells) * cell - cell, step):
            reads[f"m{number}.{start}"] = cells[max(start, 0) // cell:(start + length) // cell]
    flipped = set(list(reads)[::2])

    def stretch(name, first, count):
        size = len(reads[name])
        first = size - first - count if name in flipped else first
        return f"{name} {size * cell} {first * cell} {(first + count) * cell}"

    lines = []
    for a, ours in reads.items():
        for i, here in enumerate(ours):
            for b, j in seen.setdefault(here, []):
                if a != b and not (i and j and ours[i - 1] == reads[b][j - 1]):
                    run = len(list(itertools.takewhile(lambda pair: pair[0] == pair[1],
                                                       zip(ours[i:], reads[b][j:]))))
                    strand = "+-"[(a in flipped) != (b in flipped)]
                    lines.append(f"{stretch(a, i, run)} {strand} {stretch(b, j, run)} "
                                 f"{run * cell} {run * cell} 0\n")
            seen[here].append((a, i))
    return tabbed("".join(lines))


# Two molecules that share a repeat of four read lengths.
CROSSING = [[("a", 60000), ("repeat", 20000), ("b", 50000)],
            [("c", 40000), ("repeat", 20000), ("d", 30000)]]


def two_copies(beside=""):
    """PAF and FASTA of two molecules that share 20 kb, but for one base in each 1,000, which
    has the bases `beside` on both sides."""
    chance = random.Random(1)
    repeat = chance.choices("ACGT", k=20000)
    for site in range(500, len(repeat), 1000):
        repeat[site - len(beside):site + 1 + len(beside)] = beside + repeat[site] + beside
    other = [{"A": "C"}.get(base, "A") if i % 1000 == 500 else base
             for i, base in enumerate(repeat)]
    paf = shotgun([[(a, 30000), ("repeat", 20000), (b, 30000)] for a, b in ("ab", "cd")])
    fasta = []
    for number, copy in enumerate((repeat, other)):
        bases = "".join(chance.choices("ACGT", k=30000) + copy + chance.choices("ACGT", k=30000))
        for start in range(-4500, len(bases) - 250, 250):
            read = bases[max(start, 0):start + 5000]
            if len(fasta) % 2 == 0:
                read = read[::-1].translate(str.maketrans("ACGT", "TGCA"))
            fasta.append(f">m{number}.{start}\n{read}\n")
    return paf, "".join(fasta)
