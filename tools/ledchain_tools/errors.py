"""Errors that are the user's to fix: the command prints them without a traceback."""


class InputError(Exception):
    """A bad argument, file or set-up. The command exits with status 2."""


class ScriptError(Exception):
    """Code on an emulated board raised; the message is its traceback."""
