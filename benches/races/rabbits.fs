\ The same work as rabbits.orc.
: rabbits ( month -- pairs ) dup 2 >= if dup 2 - recurse swap 1 - recurse + then ;
35 rabbits hex . cr bye
