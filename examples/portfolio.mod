# Shares of a fund in five kinds of asset. The client wants 7.5% a year with a volatility of at most 9%.
# No mix gives both. Rates are in percent.

set ASSET;

param yield{ASSET};
param volatility{ASSET} >= 0;
param correlation{ASSET, ASSET} >= -1, <= 1;
param fee{ASSET} >= 0;
param covariance{a in ASSET, b in ASSET} := correlation[a,b] * volatility[a] * volatility[b];

param least_return;
param most_risk >= 0;

var share{ASSET} >= 0, <= 0.6;

minimize fees: sum{a in ASSET} fee[a] * share[a];

# All the money is invested, whatever else has to give.
# @hard budget
s.t. budget: sum{a in ASSET} share[a] = 1;
s.t. return_floor: sum{a in ASSET} yield[a] * share[a] >= least_return;
s.t. risk_cap: sqrt(sum{a in ASSET, b in ASSET} covariance[a,b] * share[a] * share[b]) <= most_risk;

data;

param : ASSET : yield volatility fee :=
  bonds       3.2   4.5  0.10
  credit      4.8   7.0  0.25
  property    6.4  13.0  0.60
  equities    8.1  16.0  0.20
  emerging   10.2  23.0  0.55;

param correlation : bonds credit property equities emerging :=
  bonds              1.0    0.6      0.2      0.1      0.0
  credit             0.6    1.0      0.4      0.5      0.4
  property           0.2    0.4      1.0      0.6      0.5
  equities           0.1    0.5      0.6      1.0      0.7
  emerging           0.0    0.4      0.5      0.7      1.0;

param least_return := 7.5;
param most_risk := 9;

end;
