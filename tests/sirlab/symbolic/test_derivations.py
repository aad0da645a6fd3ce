import pytest
import sympy as sp

from sirlab import SIR, scenario, symbolic
from sirlab.symbolic import I0, S0, I, N, R, R_start, S, beta, gamma, h, mu, z

E, x, y, a, b, c, d = sp.symbols("E x y a b c d")
rho = N * gamma / beta


def rate_of(H, rhs, states):
    return sp.simplify(sum(H.diff(state) * rate for state, rate in zip(states, rhs)))


@pytest.mark.parametrize(
    "rhs, states, expected",
    [
        ([-a * S * I, a * S * I - b * E, b * E - c * I, c * I], [S, E, I, R], [S + E + I + R]),
        ([-0.3 * S * I + 0.1 * I, 0.3 * S * I - 0.1 * I], [S, I], [S + I]),
        ([a * x - b * x * y, d * x * y - c * y], [x, y], []),
        ([-2 * x**2, x**2], [x, y], [x + 2 * y]),
        ([sp.sin(x) ** 2, sp.cos(x) ** 2 - 1], [x, y], [x + y]),
        (symbolic.equations(SIR(beta, gamma, N, mu=mu)), [S, I, R], []),
    ],
)
def test_linear_invariants(rhs, states, expected):
    assert symbolic.linear_invariants(rhs, states) == expected


@pytest.mark.parametrize(
    "rhs",
    [
        [a * x - b * x * y, d * x * y - c * y],
        [-a * x * y, a * x * y - b * y],
        [-a * x * y + b * y, a * x * y - b * y],
        [y, -sp.sin(x)],
    ],
)
def test_first_integrals_are_constant_and_not_trivial(rhs):
    H = symbolic.first_integral(rhs, [x, y])
    assert rate_of(H, rhs, [x, y]) == 0 and H.has(x) and H.has(y)


def test_says_when_it_cannot():
    with pytest.raises(ValueError, match="does not separate"):
        symbolic.first_integral([y, (1 - x**2) * y - x], [x, y])


def test_seir_has_a_logarithmic_invariant():
    rhs, states = [-a * S * I, a * S * I - b * E, b * E - c * I], [S, E, I]
    (H,) = symbolic.log_invariants(rhs, states)
    assert sp.simplify(H - (S + E + I - c / a * sp.log(S))) == 0


def test_closed_forms():
    assert sp.simplify(symbolic.I_of_S() - (I0 + S0 - S + rho * sp.log(S / S0))) == 0
    assert sp.simplify(symbolic.S_of_R() - S0 * sp.exp(-(R - R_start) / rho)) == 0
    school = {beta: 0.2, gamma: 0.1, N: 1000, S0: 999, I0: 1}
    assert float(symbolic.peak_height().subs(school)) == pytest.approx(153.92666, abs=1e-5)
    assert float(symbolic.final_size().subs(school)) == pytest.approx(797.15410, abs=1e-5)


@pytest.mark.parametrize("method, order", dict(euler=1, heun=2, midpoint=2, rk4=4).items())
def test_local_error_and_stability(method, order):
    assert symbolic.stability_function(method) == sp.exp(z).series(z, 0, order + 1).removeO()
    error = symbolic.local_error(method)
    # For y' = y at y = 1, the step misses the next term of exp(h).
    growth = {s: int(s.name in ("f", "f_y")) for s in error.free_symbols - {h}}
    assert error.subs(growth) == -(h ** (order + 1)) / sp.factorial(order + 1)


def test_backward_euler():
    assert sp.simplify(symbolic.stability_function("backward_euler") - 1 / (1 - z)) == 0
    assert sp.expand(symbolic.local_error("backward_euler") + symbolic.local_error("euler")) == 0


def test_endemic_equilibria():
    free, endemic = symbolic.equilibria(symbolic.equations(scenario("endemic").model), [S, I, R])
    assert (free.state, free.stable, endemic.stable) == ({S: 1, I: 0, R: 0}, False, True)
    assert [float(endemic.state[s]) for s in (S, I)] == pytest.approx([0.205714, 0.0220635], 1e-5)
    spiral = max(map(complex, endemic.eigenvalues), key=lambda value: value.imag)
    assert spiral == pytest.approx(-0.048611 + 0.230731j, abs=1e-6)


def test_stability_as_a_condition():
    free, endemic = symbolic.equilibria(symbolic.equations(SIR(beta, gamma, N, mu=mu)), [S, I, R])
    for rate, spreads in [(1, False), (3, True)]:
        values = {beta: rate, gamma: 1, mu: 1}
        assert [bool(rest.stable.subs(values)) for rest in (free, endemic)] == [
            not spreads,
            spreads,
        ]


@pytest.mark.parametrize("r, stable", [(24, True), (25, False)])
def test_lorenz_loses_stability_at_24_74(r, stable):
    rhs = [10 * (y - x), x * (r - E) - y, x * y - sp.Rational(8, 3) * E]
    assert [rest.stable for rest in symbolic.equilibria(rhs, [x, y, E])] == [False, stable, stable]


def test_a_centre_is_undecided():
    assert symbolic.equilibria([y, -x], [x, y])[0].stable is None
