"""Makes the calls that a JSON file lists. The first item holds the arguments of the recorder.

    python3 play_script.py SCRIPT.json TRACE.jsonl
"""

import json
import sys
from pathlib import Path

from levelscope_record import Recorder

arguments, *calls = json.loads(Path(sys.argv[1]).read_text())
with Recorder(sys.argv[2], **arguments) as recorder:
    for name, *values in calls:
        getattr(recorder, name)(*values)
