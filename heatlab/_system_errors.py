"""An error of the operating system, in words for the user."""

from heatlab.i18n import _


def describe_system_error(error: OSError) -> str:
    if error.filename:
        message = _("Cannot use {path}: {reason}. Check the path, and close the file if it is open.")
    else:  # a program that would not start, or a disk that filled during a write
        message = _(
            "The system refused: {reason}. Check that the disk has room and that no antivirus blocks "
            "heatlab, and try again."
        )
    return message.format(path=error.filename, reason=system_reason(error))


def system_reason(error: OSError) -> str:
    """The cause, fit to stand inside a sentence."""
    return (error.strerror or str(error) or type(error).__name__).partition("\n")[0].rstrip(". ")
