

 number of colors:     18

 number of cells:      3

 adjacency matrix of the cellular algebra:

   0    3    4    5    5    4    3    6 
   7    1    8    9   10   11   12   13 
  13    8    1    9   10   12   11    7 
  14   15   15    2   16   17   17   14 
  14   17   17   16    2   15   15   14 
  13   11   12   10    9    1    8    7 
   7   12   11   10    9    8    1   13 
   6    4    3    5    5    3    4    0 
