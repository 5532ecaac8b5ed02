"""The plain NumPy solver that `slbpc build` is timed against. Prints the expected cost of a profile like large.toml."""
import sys
import tomllib

import numpy as np

with open(sys.argv[1], "rb") as file:
    profile = tomllib.load(file)
channel, queue, cost = profile["channel"], profile["queue"], profile["cost"]
powers = np.array(profile["radio"]["powers"])[:, None]
transition = np.array(channel["transition"])
success = 1 - np.exp(-powers / (channel["success"]["scale"] * np.array(channel["interference"])))
failure = 1 - success
power_cost = cost["power"] * powers

policy = np.zeros((queue["backlog"], queue["deadline"], len(transition)), np.uint8)
value = np.zeros(len(transition))
for backlog in range(1, queue["backlog"] + 1):
    after_ack = transition @ value
    value = value + cost["drop"]
    for attempt in range(queue["deadline"]):
        costs = power_cost + success * after_ack + failure * (transition @ value)
        policy[backlog - 1, attempt] = costs.argmin(axis=0)
        value = cost["backlog"] * backlog + costs.min(axis=0)

print(np.linalg.matrix_power(transition, 4096)[0] @ value)
