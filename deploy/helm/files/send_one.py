"""The chart's test: publish a document, wait for its record, and delete it again.

The arguments are the seconds to wait, and then any addresses that must answer.
"""

import json
import subprocess
import sys
import threading
import uuid
from urllib.request import ProxyHandler, build_opener

seconds, *addresses = sys.argv[1:]
document = {"id": f"helm-test-{uuid.uuid4().hex}", "text": "Bank obniżył stopy procentowe."}

# The old records cover the moment in which `publish` may be quicker to start than `tail`.
with subprocess.Popen(["mianownik", "tail", "--last", "100", "--format", "jsonl"], stdout=subprocess.PIPE) as tail:
    patience = threading.Timer(int(seconds), tail.kill)
    patience.start()
    try:
        if subprocess.run(["mianownik", "publish", "-"], input=json.dumps(document).encode()).returncode:
            sys.exit(1)
        record = next((json.loads(line) for line in tail.stdout if document["id"].encode() in line), None)
    finally:
        patience.cancel()
        tail.kill()

deletion = subprocess.run(["mianownik", "publish", "--delete", document["id"]])
if record is None:
    sys.exit(f"no record came in {seconds} s; see the workers' logs, their lag, and `mianownik dead list`")
print(f"model {record['model']} found:", ", ".join(concept["lemma"] for concept in record["concepts"]))
for address in addresses:
    try:
        build_opener(ProxyHandler({})).open(address, timeout=20).close()
    except OSError as error:
        sys.exit(f"{address}: {error}")
sys.exit(deletion.returncode)
