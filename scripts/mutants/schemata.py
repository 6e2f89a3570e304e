"""Puts many mutants into one source file: a function gets a guarded copy of its body for each."""

from listing import Function, Mutant

# The bytes of a generated file that one mutant's copy takes.
Copy = tuple[range, Mutant]


def generate(
    text: str, mutants: list[Mutant], numbers: dict[Function, int]
) -> tuple[bytes, list[Copy]]:
    """The file with all of `mutants` in it, and where each stands."""
    output, copies, done = bytearray(), [], 0
    for mutant in sorted(mutants, key=lambda mutant: mutant.function.start):
        function = mutant.function
        if function.start > done:
            entry = (
                f" let active_mutant = crate::mutation::enter({numbers[function]});\n"
            )
            output += (text[done : function.start] + entry).encode()
            done = function.start
        start = len(output)
        guard = f"if active_mutant == {mutant.number}"
        output += f"{guard} {{ return {{{mutant.body}}}; }}\n".encode()
        copies.append((range(start, len(output)), mutant))
    return bytes(output) + text[done:].encode(), copies
