"""A scenario gives what it saw, and what is right."""

from collections.abc import Callable

from terminal import Terminal

New = Callable[..., Terminal]
Outcome = tuple[object, object]
Scenario = Callable[[New], Outcome]
SCENARIOS: dict[str, Scenario] = {}
Z = 'key press z text="z"'


def scenario(function: Scenario) -> Scenario:
    SCENARIOS[function.__name__] = function
    return function
