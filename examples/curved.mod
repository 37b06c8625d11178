# Where to put a radio mast, on a plot of 10 by 8 km. It has to be within 2 km of the village at (3, 5),
# and south-east of the ridge. With two variables, the panel's primal plane shows the whole model.

var east >= 0, <= 10;
var north >= 0, <= 8;

minimize cable: east + north;

s.t. reach: sqrt((east - 3)^2 + (north - 5)^2) <= 2;
s.t. ridge: north <= 3 * log(east + 1) - 3;

end;
