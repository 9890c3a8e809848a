\ The 35th Fibonacci number, by thirty million calls. It needs 32-bit cells, and says 8cccc9. \
: rb D 2 >= i D 2 - rb s 1 - rb + t ; :
23 rb Z
