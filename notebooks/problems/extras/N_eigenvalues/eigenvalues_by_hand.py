"""Eigenvalues by hand."""

import numpy as np

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    def jacobian(x: float, y: float) -> np.ndarray:
        return np.array([[-4 * x, 2], [1, -3 * y**2]])

    J = jacobian(1, 1)
    right = np.linalg.eigvals(J)
    return Question(
        right,
        [
            (np.diag(J), "Those are the diagonal entries. The other two entries matter as well."),
            (-right, "Check the sign of the middle term: the quadratic has minus the trace."),
            (
                np.linalg.eigvals(J * [[1, -1], [1, 1]]),
                "In the determinant, the product of the off-diagonal entries is subtracted.",
            ),
            (
                np.linalg.eigvals(jacobian(0, 0)),
                "Those belong to the equilibrium (0, 0). Put x = y = 1 into the Jacobian.",
            ),
            ([np.trace(J), np.linalg.det(J)], "Those are T and D. Now solve the quadratic."),
            (2 * right, "Those are twice too large. The quadratic formula divides by 2."),
            (
                np.linalg.eigvals(jacobian(0.5, 1)),
                "Those fit a first entry of -2. Differentiate -2x² again.",
            ),
            (
                np.linalg.eigvals([[-4, 2], [1, -1]]),
                "Those fit a last entry of -1. Differentiate -y³ again.",
            ),
            (
                np.linalg.eigvals([[-2, 2], [1, -1]]),
                "Those fit the coefficients as they stand: -2, 2, 1 and -1. Differentiate x² and "
                "y³ first, which brings down their powers.",
            ),
        ],
        "Find the four partial derivatives at (1, 1), then the trace and the determinant.",
        decimals=2,
        any_order=True,
        units="",
    )
