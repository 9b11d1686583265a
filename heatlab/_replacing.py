"""Writing a file whole or not at all."""

import os
from contextlib import suppress
from pathlib import Path


def replace_file(path: str | Path, content: bytes) -> None:
    """Write by way of another name, so that a failure or Ctrl+C leaves the earlier file as it was."""
    path = Path(path)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        with suppress(OSError):
            draft.unlink()
