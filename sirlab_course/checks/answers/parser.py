"""Typed mathematics as a sympy expression. Nothing is run, and nothing is worked out yet."""

import re
from collections.abc import Callable, Collection
from functools import partial

import sympy as sp

from sirlab_course.checks.answers.notation import GREEK, spelling
from sirlab_course.checks.answers.unpack_containers import Unreadable, described

# sympy works out 9**9**9 as soon as it is written, unless it is told not to.
add, multiply, power, log = (partial(f, evaluate=False) for f in (sp.Add, sp.Mul, sp.Pow, sp.log))


def divide(top: sp.Expr, bottom: sp.Expr) -> sp.Expr:
    return multiply(top, power(bottom, -1))


SYMPY_FUNCTIONS = (
    "exp sin cos tan asin acos atan sinh cosh tanh sech Abs sign floor ceiling factorial erf "
    "LambertW Min Max re im"
)
FUNCTIONS: dict[str, Callable[..., sp.Expr]] = {
    **{
        name.lower(): partial(getattr(sp, name), evaluate=False) for name in SYMPY_FUNCTIONS.split()
    },
    "log": lambda x, base=None: log(x) if base is None else divide(log(x), log(base)),
    "ln": lambda x: log(x),
    "log2": lambda x: divide(log(x), log(2)),
    "log10": lambda x: divide(log(x), log(10)),
    "sqrt": lambda x: power(x, sp.S.Half),
    "cbrt": lambda x: power(x, sp.Rational(1, 3)),
    "ceil": partial(sp.ceiling, evaluate=False),
    "arctan": partial(sp.atan, evaluate=False),
    "pow": lambda x, y: power(x, y),
    "power": lambda x, y: power(x, y),
    "rational": divide,
    "fraction": divide,
}
CONSTANTS = {"pi": sp.pi, "e": sp.E, "i": sp.I, "j": sp.I}
CONSTANTS |= dict.fromkeys(["inf", "infinity", "oo"], sp.oo)
BRACKETS = {"(": ")", "[": "]", "{": "}"}
NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
TOKEN = rf"(\s*)({NUMBER}|\\[dt]?frac|{GREEK}(?:_?\d+)?|[A-Za-z][A-Za-z0-9_]{{0,40}}|\S)"


def parse(text: str, names: Collection[str] = ()) -> sp.Expr:
    """Read text that has been through `plain`. The names tell where a product is implied.

    >>> parse("2bN^2", ["b", "N"]).doit()
    2*N**2*b
    """
    parser = Parser(text, names)
    expression = parser.sum()
    if parser.next:
        raise parser.unexpected()
    return expression


class Parser:
    """Each method reads one kind of thing from the front of the tokens that are left."""

    def __init__(self, text: str, names: Collection[str]) -> None:
        self.text, self.names = text, names
        self.tokens: list[tuple[str, bool]] = []  # each with whether a space stands before it
        for space, token in re.findall(TOKEN, _spelled_out(text, names)):
            first, *others = _factors(spelling(token), names) if token[0].isalpha() else [token]
            self.tokens += [(first, bool(space)), *((other, False) for other in others)]

    @property
    def next(self) -> str:
        return self.tokens[0][0] if self.tokens else ""

    def take(self) -> str:
        return self.tokens.pop(0)[0]

    def sum(self) -> sp.Expr:
        terms = [self.product()]
        while self.next in ("+", "-"):
            terms.append(self.product())
        return add(*terms)

    def product(self) -> sp.Expr:
        factors = [self.signed()]
        while self.next in ("*", "/") or self.starts_factor():
            operator = "*" if self.starts_factor() else self.take()
            if operator == self.next == "/":
                self.take()
                factors = [FUNCTIONS["floor"](divide(multiply(*factors), self.signed()))]
                continue
            factors.append(self.signed() if operator == "*" else self.divisor(factors[-1]))
        return multiply(*factors)

    def divisor(self, top: sp.Expr) -> sp.Expr:
        """1/bN means 1/(bN), but people write 1/2a for both a/2 and 1/(2a)."""
        is_bracketed = self.next in BRACKETS
        factors = [self.signed()]
        while not is_bracketed and self.is_joined_name():
            if top.is_Number and factors[0].is_Number:
                raise self.refusal("it is not clear what is under the line. Put in brackets")
            factors.append(self.power())
        return power(multiply(*factors), -1)

    def signed(self) -> sp.Expr:
        if self.next not in ("+", "-"):
            return self.power()
        return self.signed() if self.take() == "+" else multiply(-1, self.signed())

    def power(self) -> sp.Expr:
        base = self.atom()
        if self.next == "!":
            self.take()
            base = FUNCTIONS["factorial"](base)
        if self.next != "^":
            return base
        self.take()
        return power(base, self.signed())

    def atom(self) -> sp.Expr:
        if not self.starts_factor():
            raise self.unexpected()
        if self.next in BRACKETS:
            return self.bracketed(most=1)[0]
        token = self.take()
        if re.fullmatch(NUMBER, token):
            if re.fullmatch(NUMBER, self.next):
                raise self.refusal(f"nothing stands between the numbers {token} and {self.next}")
            is_whole = token.isdigit() and len(token) < 300  # Floats end at 308 digits.
            return sp.Integer(int(token)) if is_whole else sp.Float(float(token))
        if token.startswith("\\"):
            return divide(self.atom(), self.atom())
        return self.name(token)

    def name(self, name: str) -> sp.Expr:
        if name in self.names:
            return sp.Symbol(name)
        if name in CONSTANTS:
            return CONSTANTS[name]
        if name in FUNCTIONS:
            arguments = self.arguments(name)
            try:
                return FUNCTIONS[name](*arguments)
            except (TypeError, ValueError):
                raise self.refusal(f"{name} cannot take those arguments") from None
        if self.next == "(" and len(name) > 2 and not self.tokens[0][1]:
            raise self.refusal(f"the check knows no function called {name}")
        return sp.Symbol(name)

    def arguments(self, function: str) -> list[sp.Expr]:
        if self.next in BRACKETS:
            return self.bracketed(most=4)
        argument = self.signed()
        if self.is_joined_name():
            raise self.refusal(f"it is not clear how far the {function} reaches. Put in brackets")
        return [argument]

    def bracketed(self, most: int) -> list[sp.Expr]:
        closing = BRACKETS[self.take()]
        items = [self.sum()]
        while self.next == "," and len(items) < most:
            self.take()
            items.append(self.sum())
        if not self.next:
            raise self.refusal(f"a closing {closing} is missing")
        if self.next != closing:
            raise self.unexpected()
        self.take()
        return items

    def starts_factor(self) -> bool:
        return self.next in BRACKETS or bool(re.match(r"[^\W_]|\.\d|\\\w", self.next))

    def is_joined_name(self) -> bool:
        is_name = self.next[:1].isalpha() and self.next not in FUNCTIONS
        return is_name and not self.tokens[0][1]

    def unexpected(self) -> Unreadable:
        if not self.next:
            return self.refusal("it ends where a number or a name should follow")
        if self.next in BRACKETS.values():
            return self.refusal(f"a closing {self.next} is out of place. Count the brackets")
        return self.refusal(f"the sign {self.next} is out of place")

    def refusal(self, reason: str) -> Unreadable:
        return Unreadable(f"{described(self.text)} cannot be read: {reason}.")


def _spelled_out(text: str, names: Collection[str]) -> str:
    """Notation that a single token cannot show: |x|, ln2, I(0) for I0, and x for times."""
    text = re.sub(r"\|([^|]+)\|", r" abs(\1)", text)
    text = re.sub(r"(ln|sqrt)(?=\d)", r"\1 ", text)
    text = re.sub(r"(\w)\(0\)", lambda x: f"{x[1]}0 " if f"{x[1]}0" in names else x[0], text)
    return text if "x" in names else re.sub(r"(?<=[\w)]) x (?=[\w(])", "*", text)


def _factors(word: str, names: Collection[str]) -> list[str]:
    """The known names that were run together in a word such as bN, or else the word itself."""
    known = {name: name for name in [*FUNCTIONS, *CONSTANTS, *names]}
    for name in names:
        for variant in (name.lower(), name.capitalize(), name.replace("0", "o")):
            known.setdefault(variant, name)
    if word in known:
        return [known[word]]
    if word.lower() in FUNCTIONS or word.lower() in ("inf", "infinity", "pi"):
        return [word.lower()]
    pieces = re.findall("|".join(map(re.escape, sorted(known, key=len, reverse=True))), word)
    is_product = "".join(pieces) == word and any(known[piece] in names for piece in pieces)
    return [known[piece] for piece in pieces] if is_product else [word]
