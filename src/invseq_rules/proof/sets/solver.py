"""z3, behind the few calls that the search and the checker need. It is only given text that we wrote."""

import ctypes
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stdout
from importlib import import_module
from typing import Any

from invseq_rules.core.budget import MEGABYTE, Budget
from invseq_rules.core.errors import NO_MEMORY, OutOfReach, describe, shorten

_MOST_STEPS = 3_000_000
"""z3's own count of its work in one call. Ctrl-C is noticed between calls, so they are kept short."""
_QUICK = {"arith.solver": 2, "arith.propagate_eqs": False, "relevancy": 0, "auto_config": False}
"""Twice as fast on the search's many small problems. The checker keeps z3's defaults."""
_WORK_TO_BEGIN = 2000
_OWN_MEGABYTES = 30
"""What z3 holds before it is given a problem."""


class Solver:
    """A growing set of assertions."""

    def __init__(self, z3: Any, context: Any, budget: Budget, settings: Mapping[str, int]) -> None:
        self._z3, self._context, self._budget = z3, context, budget
        self._steps = 0
        self._settings = self._kept("params", z3.Z3_mk_params(context))
        for name, value in settings.items():
            put = z3.Z3_params_set_bool if isinstance(value, bool) else z3.Z3_params_set_uint
            put(context, self._settings, self._symbol(name), value)
        self._constants: dict[str, Any] = {}
        self._switches: dict[str, Any] = {}
        self._solver: Any = None
        self.reset()

    def reset(self) -> None:
        """Forget all that was added."""
        self._budget.spend(_WORK_TO_BEGIN)
        if self._solver:
            self._z3.Z3_solver_dec_ref(self._context, self._solver)
        self._solver = self._kept("solver", self._z3.Z3_mk_simple_solver(self._context))
        self._z3.Z3_solver_set_params(self._context, self._solver, self._settings)

    def add(self, commands: str) -> None:
        """Take in SMT-LIB declarations, definitions and assertions."""
        self._budget.spend(len(commands) // 4)
        self._z3.Z3_solver_from_string(self._context, self._solver, commands)

    def is_satisfiable(self, assumed: Sequence[str] = ()) -> bool:
        """Whether the assertions have a model in which the Boolean constants `assumed` are true."""
        z3, context = self._z3, self._context
        for name in assumed:
            if name not in self._switches:
                self._switches[name] = z3.Z3_mk_const(
                    context, self._symbol(name), z3.Z3_mk_bool_sort(context)
                )
        constants = [self._switches[name] for name in assumed]
        answer = z3.Z3_solver_check_assumptions(
            context, self._solver, len(constants), (z3.Ast * len(constants))(*constants)
        )
        statistics = z3.Z3_stats_to_string(context, z3.Z3_solver_get_statistics(context, self._solver))
        steps = int(re.findall(r"rlimit-count +(\d+)", statistics)[0])
        self._budget.spend(500 + (steps - self._steps) // 8)
        self._steps = steps
        if answer == z3.Z3_L_UNDEF:
            cause = z3.Z3_solver_get_reason_unknown(context, self._solver)
            raise OutOfReach(
                f"the solver gave up ({'out of memory' if 'memory' in cause else 'out of work'})"
            )
        return bool(answer == z3.Z3_L_TRUE)

    def values(self, names: Collection[str]) -> dict[str, int]:
        """The values of whole-number constants in the model that was just found."""
        z3, context = self._z3, self._context
        self._budget.spend(20 * len(names))
        model = self._kept("model", z3.Z3_solver_get_model(context, self._solver))
        found = {}
        for name in names:
            if name not in self._constants:
                sort = z3.Z3_mk_int_sort(context)
                self._constants[name] = z3.Z3_mk_func_decl(context, self._symbol(name), 0, None, sort)
            value = z3.Z3_model_get_const_interp(context, model, self._constants[name])
            found[name] = int(z3.Z3_get_numeral_string(context, value)) if value else 0
        z3.Z3_model_dec_ref(context, model)
        return found

    def needed(self) -> set[str]:
        """Those of the constants just assumed that together have no model."""
        core = self._z3.Z3_solver_get_unsat_core(self._context, self._solver)
        return set(re.findall(r"\w+", self._z3.Z3_ast_vector_to_string(self._context, core)))

    def _kept(self, kind: str, made: Any) -> Any:
        getattr(self._z3, f"Z3_{kind}_inc_ref")(self._context, made)
        return made

    def _symbol(self, name: str) -> Any:
        return self._z3.Z3_mk_string_symbol(self._context, name)


def _load_z3() -> Any:
    try:
        with redirect_stdout(None):  # z3 prints its complaints where the report goes
            return import_module("z3")
    except Exception as error:
        raise OutOfReach(f"z3 could not be loaded ({describe(error)})") from None


@contextmanager
def open_solver(budget: Budget, *, is_quick: bool = False) -> Iterator[Solver]:
    """A solver in a context of its own, so that nothing that was solved before affects its answers.

    >>> with open_solver(Budget()) as solver:
    ...     solver.add("(declare-const n Int) (assert (< 1 n 3))")
    ...     solver.is_satisfiable(), solver.values(["n"])
    (True, {'n': 2})
    """
    z3 = _load_z3()
    # The C interface is used because z3's classes are slow, and lose a Ctrl-C that falls in a destructor.
    configuration = z3.Z3_mk_config()
    context = z3.Z3_mk_context(configuration)
    z3.Z3_del_config(configuration)
    if not context:
        raise OutOfReach(NO_MEMORY)
    _handler = z3.Z3_set_error_handler(context, z3.z3_error_handler)
    try:
        memory = min(budget.memory // MEGABYTE + _OWN_MEGABYTES, 1 << 30)
        limits = {"ctrl_c": False, "rlimit": _MOST_STEPS, "max_memory": memory}
        yield Solver(z3, context, budget, limits | (_QUICK if is_quick else {}))
    except z3.Z3Exception as error:
        cause = error.value.decode(errors="replace") if isinstance(error.value, bytes) else str(error)
        raise OutOfReach(f"the solver gave up ({shorten(cause)})") from None
    except ctypes.ArgumentError as error:
        if "KeyboardInterrupt" in str(error):
            raise KeyboardInterrupt from None
        raise
    finally:
        z3.Z3_del_context(context)
