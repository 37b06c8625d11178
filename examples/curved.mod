# Where to put a radio mast, on a plot of 10 by 3.5 km. It has to be within 4 km of the village at (8, 7),
# and north-west of a curving ridge. Places like that exist, but not on the plot.
# With two variables, the panel's primal plane shows the whole model.

var east >= 0, <= 10;
var north >= 0, <= 3.5;

minimize cable: east + north;

s.t. reach: sqrt((east - 8)^2 + (north - 7)^2) <= 4;
s.t. ridge: north - exp(east / 3) >= 0;

end;
