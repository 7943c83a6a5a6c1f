"""Count one class to one length with the installed package, and print what that took, as JSON.

python one_count.py PATTERNS N
"""

import hashlib
import json
import resource
import sys
import time

from invseq_rules import Av

if __name__ == "__main__":
    av = Av(sys.argv[1], memory=2000)
    start = time.process_time()
    counts = av.counts(int(sys.argv[2]))
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (20 if sys.platform == "darwin" else 10)
    digest = hashlib.sha256(" ".join(map(hex, counts)).encode()).hexdigest()
    print(json.dumps([seconds, peak, av._census.generator, digest, hex(counts[-1])]))
