C     THE MEAN OF THREE NUMBERS ON A CARD
      READ (5,10) A, B, C
      AVE = (A + B + C)/3.
      WRITE (6,20) AVE
   10 FORMAT (3F5.1)
   20 FORMAT (' MEAN',F12.7)
      END
