# Tracing a circle twice

C := [(1-t^2)/(1+t^2), 2*t/(1+t^2)];
