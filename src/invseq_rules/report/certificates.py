"""Writing the proofs of a report as files."""

import hashlib
import re
from pathlib import Path

from invseq_rules.core.errors import InputError
from invseq_rules.core.files import write_new
from invseq_rules.report.model import Report


def write_certificates(report: Report, folder: Path) -> int:
    """Write each distinct certificate, and return their number.

    A name ends in a digest of the text, so a file of that name is that proof and no other is overwritten.
    """
    classes = {each: result.class_name for result in report.results[::-1] for each in result.certificates}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for certificate, name in classes.items():
            digest = hashlib.sha256(certificate.text.encode()).hexdigest()[:10]
            stem = "-".join(re.findall("[0-9A-Za-z]+", name or ""))[:60] or "class"
            path = folder / f"{stem}-{digest}{certificate.suffix}"
            path.unlink(missing_ok=True)
            write_new(path, certificate.text)
    except OSError as error:
        raise InputError(f"cannot write certificates to {folder}: {error.strerror}") from error
    return len(classes)
