import builtins


class Error(Exception):
    """The base of everything that wlsym raises on purpose."""


class InputError(Error, ValueError):
    """A molecule, file or option that cannot be read or makes no sense."""


class LimitError(Error):
    """Input past a stated limit."""


class TimeoutError(Error, builtins.TimeoutError):
    """Work that ran past its ``timeout``."""
