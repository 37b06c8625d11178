"""Writes planning.lp: half a year of production at a bicycle factory. Needs PuLP.

The model has no solution, because one figure below is mistyped.
"""
from pathlib import Path

from pulp import LpMinimize, LpProblem, LpVariable, lpSum

MONTHS = ["jan", "feb", "mar", "apr", "may", "jun"]
BIKES = ["city", "cargo", "ebike"]

ORDERS = {
    "city": [310, 340, 420, 520, 560, 480],
    "cargo": [60, 70, 90, 110, 120, 100],
    "ebike": [220, 260, 340, 380, 390, 360],
}
BATTERIES = [400, 400, 40, 400, 400, 400]  # The mistake: March's delivery is 400 too.
WELDING_HOURS = [1500, 1500, 1600, 1600, 1600, 1500]
ASSEMBLY_HOURS = [2000, 2000, 2100, 2100, 2100, 2000]
WAREHOUSE_PLACES = 200
MAX_OVERTIME_HOURS = 320

WELDING = {"city": 1.2, "cargo": 2.5, "ebike": 1.4}
ASSEMBLY = {"city": 1.5, "cargo": 3, "ebike": 2.25}
PLACES = {"city": 1, "cargo": 2, "ebike": 1}
UNIT_COST = {"city": 210, "cargo": 540, "ebike": 780}
HOLDING_COST = {"city": 4, "cargo": 9, "ebike": 12}
OVERTIME_COST = 48

make = LpVariable.dicts("make", (BIKES, MONTHS), lowBound=0)
ship = LpVariable.dicts("ship", (BIKES, MONTHS), lowBound=0)
stock = LpVariable.dicts("stock", (BIKES, MONTHS), lowBound=0)
overtime = LpVariable.dicts("overtime", MONTHS, lowBound=0, upBound=MAX_OVERTIME_HOURS)

model = LpProblem("bicycle_factory", LpMinimize)
model += (
    lpSum(UNIT_COST[b] * make[b][m] + HOLDING_COST[b] * stock[b][m] for b in BIKES for m in MONTHS)
    + lpSum(OVERTIME_COST * overtime[m] for m in MONTHS),
    "total_cost",
)
for t, m in enumerate(MONTHS):
    for b in BIKES:
        carried_over = stock[b][MONTHS[t - 1]] if t > 0 else 0
        model += carried_over + make[b][m] == ship[b][m] + stock[b][m], f"balance_{b}_{m}"
        model += ship[b][m] >= ORDERS[b][t], f"orders_{b}_{m}"
    model += make["ebike"][m] <= BATTERIES[t], f"batteries_{m}"
    model += lpSum(WELDING[b] * make[b][m] for b in BIKES) <= WELDING_HOURS[t], f"welding_{m}"
    model += lpSum(ASSEMBLY[b] * make[b][m] for b in BIKES) <= ASSEMBLY_HOURS[t] + overtime[m], f"assembly_{m}"
    model += lpSum(PLACES[b] * stock[b][m] for b in BIKES) <= WAREHOUSE_PLACES, f"warehouse_{m}"

model.writeLP(Path(__file__).with_suffix(".lp"))
