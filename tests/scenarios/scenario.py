"""A scenario gives what it saw, and what is right."""

from collections.abc import Callable

from terminal import Terminal

# Makes a terminal. Its keyword `host` names another program than the viewer: other, threads or threads-abort.
New = Callable[..., Terminal]
Outcome = tuple[object, object]
Scenario = Callable[[New], Outcome]
SCENARIOS: dict[str, Scenario] = {}
# Those that need no program but the viewer, and so can run with one of another language.
FOR_ANY_VIEWER: list[str] = []
Z = 'key press z text="z"'


def scenario(function: Scenario) -> Scenario:
    FOR_ANY_VIEWER.append(function.__name__)
    return with_own_host(function)


def with_own_host(function: Scenario) -> Scenario:
    SCENARIOS[function.__name__] = function
    return function
