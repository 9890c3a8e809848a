: lt
    D D * o *
    o D * 3 * +
    s 3 * +
    1 +
; :
\ One line to a term, with n kept underneath. \
