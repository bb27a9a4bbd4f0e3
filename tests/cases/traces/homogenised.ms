t,x,y,z
32003
x-t^2-t*x,y-t^3+2,z-t*x*y
