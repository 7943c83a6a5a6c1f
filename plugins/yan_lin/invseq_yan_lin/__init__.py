"""The objects and bijections of Yan and Lin, "Inversion sequences avoiding pairs of patterns" (2020)."""

from invseq_rules import Bijection, Register, hookimpl
from invseq_yan_lin import object_maps, paths, sequence_maps
from invseq_yan_lin.partitions import Partitions
from invseq_yan_lin.permutations import NOT_UP_DOWN, Permutations
from invseq_yan_lin.trees import Trees, Weighted, Word, tree_type


def least_position(e: Word) -> int:
    """The first position of the least positive entry, or n + 1 if there is none."""
    return e.index(min(set(e) - {0})) + 1 if any(e) else len(e) + 1


@hookimpl
def register_statistics(register: Register) -> None:
    register("least_position", least_position)
    register("ones", lambda e: e.count(1))


@hookimpl
def register_objects(register: Register) -> None:
    register("permutations", Permutations())
    register("up_down_permutations", Permutations(NOT_UP_DOWN))
    register("dyck_paths", paths.DyckPaths())
    register("coloured_paths_A", paths.ColouredPaths(paths.colours_of_a))
    register("coloured_paths_B", paths.ColouredPaths(paths.colours_of_b))
    register("coloured_paths_C", paths.ColouredPaths(paths.colours_of_c))
    register("coloured_paths_C_tilde", paths.ColouredPaths(paths.colours_of_c_tilde))
    register("weighted_paths", Weighted(paths.DyckPaths(), lambda path: paths.path_type(path)[1:]))
    register("weighted_paths_as_printed", Weighted(paths.DyckPaths(), paths.path_type))
    register("schroeder_paths", paths.SchroederPaths())
    register("trees", Trees())
    register("weighted_trees", Weighted(Trees(), lambda tree: tree_type(tree)[1:]))
    register("partitions", Partitions())
    register("indecomposable_partitions", Partitions(indecomposable=True))


@hookimpl
def register_bijections(register: Register) -> None:
    for name, bijection in {
        "lehmer": Bijection(object_maps.lehmer, "permutations"),
        "heights": Bijection(tuple, "dyck_paths", "010,021"),
        "fill_zeros": Bijection(sequence_maps.fill_zeros, "011,012", "010,012"),
        "append_least": Bijection(sequence_maps.append_least, "110,012", "110,012"),
        "zero_repeats": Bijection(sequence_maps.zero_repeats, "010,101", "011"),
        "delta_0": Bijection(lambda e: (*e, 0), "012", "012"),
        "delta_1": Bijection(lambda e: (*e, 1), {"patterns": "012", "where": "n > 0"}, "012"),
        "shift": Bijection(sequence_maps.shift, "012", "012"),
        "prepend_zero": Bijection(lambda e: (0, *e), "011,102", "011,102"),
        "rho": Bijection(sequence_maps.rho, {"patterns": "011,102", "where": "satu = 2"}, "011,102"),
        "rho_inverse": Bijection(
            sequence_maps.rho_inverse, {"patterns": "011,102", "where": "n > 0"}, "011,102"
        ),
        "remove_max": Bijection(
            sequence_maps.remove_max, {"patterns": "011,102", "where": "satu > 2"}, "011,102"
        ),
        "outline": Bijection(object_maps.outline, "021", "coloured_paths_A"),
        "eta": Bijection(object_maps.eta, "011", "partitions"),
        "phi": Bijection(sequence_maps.phi, "010,101", "010,100"),
        "Phi": Bijection(object_maps.tree_to_path, "trees", "dyck_paths"),
        "Phi_inverse": Bijection(object_maps.path_to_tree, "dyck_paths", "trees"),
        "weigh": Bijection(
            object_maps.weigh, {"objects": "coloured_paths_A", "where": "black_gaps = 0"}, "weighted_paths"
        ),
        "weighted_tree": Bijection(object_maps.weighted_tree, "101,021", "weighted_trees"),
        "sigma": Bijection(sequence_maps.sigma),
        "varphi": Bijection(sequence_maps.varphi, "210", "201"),
        "varphi_as_printed": Bijection(sequence_maps.varphi_as_printed, "210", "201"),
        "zero_early_repeats": Bijection(sequence_maps.zero_early_repeats, "100,021", "110,021"),
        "psi": Bijection(sequence_maps.psi, "201", "210"),
    }.items():
        register(name, bijection)
