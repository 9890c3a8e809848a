h | 10 H * H + N Z ; | 8 l
\ The 10 goes on the sak while he would only be waiting. \
