"""The reference adapter, timed from the arrival of the first case to the end of its input.

The harness ends the input once it has judged every reply. Usage: timed_adapter.py MOCONFORM LOG
"""

import select
import subprocess
import sys
import time

adapter = [sys.argv[1], "adapter"]
# No case comes before the reply to hello, so this line is all that gets buffered here.
subprocess.run(adapter, input=sys.stdin.buffer.readline(), check=True)
select.select([sys.stdin], [], [])
start = time.perf_counter()
subprocess.run(adapter, check=True)
with open(sys.argv[2], "a", encoding="utf-8") as log:
    print(time.perf_counter() - start, file=log)
