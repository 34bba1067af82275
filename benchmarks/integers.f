C     A SIEVE IN LOGICAL*1, WITH SUMS IN INTEGERS AND REAL*8.
C     ABOUT 1.7 MILLION STATEMENTS.
      LOGICAL*1 PRIME(20000)
      REAL*8 S, T, H
      DO 50 K = 1, 6
      DO 10 I = 1, 20000
   10 PRIME(I) = .TRUE.
      N = 0
      S = 0.D0
      DO 30 I = 2, 20000
      IF (.NOT. PRIME(I)) GO TO 30
      N = N + 1
      S = S + 1.D0/I
      J = I + I
   20 IF (J .GT. 20000) GO TO 30
      PRIME(J) = .FALSE.
      J = J + I
      GO TO 20
   30 CONTINUE
      H = 0.D0
      DO 40 I = 1, 15000
      T = DFLOAT(MOD(I*I,K+1000))
   40 H = H + T*T/(T + 1.D0)
   50 WRITE (6,1) N, S, H
    1 FORMAT (I8,2D24.16)
      END
