"""Public instances.

The generator and its seeds are those of E. Taillard, "Benchmarks for basic scheduling problems",
European Journal of Operational Research 64 (1993).
"""

from pathlib import Path

from generate import Json

# For each size, the seeds of ten instances: one for the times and one for the machines.
TAILLARD_SEEDS = {
    4: [
        (1166510396, 164000672), (1624514147, 1076870026), (1116611914, 1729673136),
        (410579806, 1453014524), (1036100146, 375655500), (597897640, 322140729),
        (1268670769, 556009645), (307928077, 421384574), (667545295, 485515899),
        (35780816, 492238933),
    ],
    5: [
        (527556884, 1343124817), (1046824493, 1973406531), (1165033492, 86711717),
        (476292817, 24463110), (1181363416, 606981348), (897739730, 513119113),
        (577107303, 2046387124), (1714191910, 1928475945), (1813128617, 2091141708),
        (808919936, 183753764),
    ],
    7: [
        (1840686215, 1827454623), (1026771938, 1312166461), (609471574, 670843185),
        (1022295947, 398226875), (1513073047, 1250759651), (1612211197, 95606345),
        (435024109, 1118234860), (1760865440, 1099909092), (122574075, 10979313),
        (248031774, 1685251301),
    ],
    10: [
        (1344106948, 1868311537), (425990073, 1111853152), (666128954, 1750328066),
        (442723456, 1369177184), (2033800800, 1344077538), (964467313, 1735817385),
        (1004528509, 967002400), (1667495107, 818777384), (1806968543, 1561913259),
        (938376228, 344628625),
    ],
    15: [
        (1561423441, 1787167667), (204120997, 213027331), (801158374, 1812110433),
        (1502847623, 1527847153), (282791231, 1855451778), (1130361878, 849417380),
        (379464508, 944419714), (1760142791, 1955448160), (1993140927, 179408412),
        (1678386613, 1567160817),
    ],
    20: [
        (957638, 9237185), (162587311, 1489531109), (965299017, 1054695706),
        (1158457671, 1499999517), (1191143707, 1530757746), (1826671743, 901609771),
        (1591533998, 1146547719), (937297777, 92726463), (687896268, 1731298717),
        (687034842, 684013066),
    ],
}


class Lehmer:
    """The "minimal standard" generator, which Taillard's instances are drawn from."""

    MODULUS = 2**31 - 1

    def __init__(self, seed: int) -> None:
        self.state = seed

    def between(self, low: int, high: int) -> int:
        self.state = self.state * 16807 % self.MODULUS
        return low + self.state * (high - low + 1) // self.MODULUS


def taillard_shop(size: int, time_seed: int, machine_seed: int) -> Json:
    times, swaps = Lehmer(time_seed), Lehmer(machine_seed)
    matrix = []
    for _ in range(size):
        order = list(range(size))
        for place in range(size):
            other = swaps.between(place, size - 1)
            order[place], order[other] = order[other], order[place]
        row = [0] * size
        for machine in order:
            row[machine] = times.between(1, 99)
        matrix.append(row)
    return {"matrix": matrix}


def taillard(*sizes: int) -> list[Json]:
    return [taillard_shop(size, *seeds) for size in sizes for seeds in TAILLARD_SEEDS[size]]


def read_folder(folder: Path) -> list[Json]:
    """Each *.txt holds the numbers of jobs and machines, then a row of times for each job."""
    shops = []
    for path in sorted(folder.glob("*.txt")):
        words = path.read_text().split()
        numbers = [int(word) for word in words if word.isdecimal()]
        if len(numbers) < max(len(words), 3) or len(numbers) != 2 + numbers[0] * numbers[1]:
            raise ValueError(f"{path}: expected jobs, machines, and then jobs x machines times")
        machines, cells = numbers[1], numbers[2:]
        shops.append({"matrix": [cells[at:at + machines] for at in range(0, len(cells), machines)]})
    if not shops:
        raise ValueError(f"{folder} holds no *.txt")
    return shops
