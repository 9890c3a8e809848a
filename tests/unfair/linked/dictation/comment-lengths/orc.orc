\ The drp says where a comment ends, and reading it costs no size. But each reading takes a token. \
: up 401 @ 3f A S ; :
\xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\ up
\xxxxxx\ up
\xxxxxx\ up
\xxxxxx\ up
\xxxxxx\ up
\xxxxxx\ up
