"""A user's own calculation with a key of each role, a rule that is met by construction, and a check left for later."""

import underframe as uf

ALLOWED = 10  # MPa


class Board(uf.Table, role="choice"):
    """A board between two brackets."""

    span: float = uf.number(800, "mm", 100, 3000, "between the brackets", role="fact")
    colour: str = uf.text("white", "which nothing reads", role="fact")
    overhang: float | None = uf.number(None, "mm", 0, 500, "without it, there is none", role="fact")
    load: float = uf.number(300, "N", 1, 1e5, "in the middle", role="requirement")
    thickness: float = uf.number(18, "mm", 5, 60, "of the board")
    later: int = uf.count(0, 0, 9, "checks that are left out", tries=())


class Keys(uf.Parameters):
    board: Board = Board()


def evaluate(p):
    board = p.board
    width = (board.span + 2 * (board.overhang or 0)) / 4
    stress = 1.5 * board.load * board.span / (width * board.thickness**2)
    yield uf.Check.at_most("bending", "Bending", stress, ALLOWED, "MPa", uf.Method("σ = 1.5·F·L/(b·t²)"))
    yield uf.Check.at_least("width", "Width", width, board.span / 4, "mm", uf.Method("b ≥ L/4"))
    for index in range(board.later):
        yield uf.Check.not_run(f"later.{index}", "Later", "it was left out", left_out=True)
    yield uf.Note("Creep is left out.")


DESIGN = uf.Calculation("shelf", "Shelf", Keys, evaluate)
