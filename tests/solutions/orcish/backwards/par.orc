H n#
: ge H ; :
: pu S ; :
' ge n# l
' pu n# l
\ Fill the sak, then empty it. \
