"""Each baseline prints one JSON object: the time of each repetition in ms, and the total that it found."""
import json
import time


def report(work, inputs, **extra):
    times, totals = [], []
    for each in inputs:
        start = time.perf_counter()
        totals.append(float(work(each)))
        times.append(1000 * (time.perf_counter() - start))
    print(json.dumps({"times": times, "totals": totals, **extra}))
