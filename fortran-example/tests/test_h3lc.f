C     The H3LC adapter, as a Fortran 77 solver calls it.
      PROGRAM TH3LC
      IMPLICIT NONE
      INCLUDE 'paper_tables.inc'
      COMPLEX*16 K, REF(3,4,3,10), DIS(4), WANT
      REAL*8 X(3,5), PTS(3,4), VN(3,4), V(3,3), P(3), UP(3), SELF(4), H
      REAL*8 TOL
      INTEGER IEL(3,3), MASK, I
      LOGICAL FAILS, LVALID
      COMMON /H3LCTL/ TOL
      COMMON /CHECKS/ LVALID
      DATA V /0, 0, 0, 1, 0, 0, 0, 1, 0/, UP /0, 0, 1/
C
C     Off the panel, for every choice of results.
      LVALID = .TRUE.
      K = (1.5D0, 0.25D0)
      CALL SCENE(X, IEL, PTS, VN)
      CALL REFERENCE(K, REF)
      DO 20 MASK = 0, 15
         CALL DEMAND(.NOT. FAILS(K, PTS, VN, X, .FALSE., 1D-6, MASK,
     &               DIS), 'OFF THE PANEL')
         DO 10 I = 1, 4
            WANT = REF(1,1,1,I) + REF(2,1,1,I) + REF(3,1,1,I)
            IF (MOD(MASK / 2**(I - 1), 2) .EQ. 0) WANT = 7
            CALL DEMAND(ABS(DIS(I) / WANT - 1) .LE. 1D-11, 'VALUE')
   10    CONTINUE
   20 CONTINUE
C
C     The shape functions sum to 1, so the tables give the self terms.
      DO 40 I = 1, 4
         SELF(I) = 0
         DO 30 MASK = 1, 6
            SELF(I) = SELF(I) + TABLES(MASK, I)
   30    CONTINUE
   40 CONTINUE
      K = SQRT(0.5D0)
      P(1) = 1D0 / 3
      P(2) = 1D0 / 3
      P(3) = 0
      CALL DEMAND(.NOT. FAILS(K, P, UP, V, .TRUE., 0D0, 15, DIS), 'ON')
      CALL ISSELF(DIS, SELF(3), SELF(4))
      CALL DEMAND(.NOT. FAILS(K, P, UP, V, .TRUE., -1D0, 15, DIS),
     &            'EGEOM NOT SET')
      K = 0
      P(3) = 1D-7
      CALL DEMAND(.NOT. FAILS(K, P, UP, V, .TRUE., 1D-6, 15, DIS),
     &            'WITHIN EGEOM')
      CALL ISSELF(DIS, SELF(1), SELF(2))
      CALL DEMAND(.NOT. FAILS(K, P, UP, V, .TRUE., 10D0, 15, DIS),
     &            'A PANEL SMALLER THAN EGEOM')
      CALL ISSELF(DIS, SELF(1), SELF(2))
C
C     Without LPONEL, the far face of a thin plate keeps its jump.
      DO 50 I = -1, 1, 2
         H = I * 1D-9
         P(3) = H
         CALL DEMAND(.NOT. FAILS(K, P, UP, V, .FALSE., 1D-6, 15, DIS),
     &               'NEAR')
         CALL DEMAND(ABS(DIS(2) - I * 0.5D0) .LE. 1D-8, 'JUMP OF DLP')
         CALL DEMAND(ABS(DIS(3) + I * 0.5D0) .LE. 1D-8, 'JUMP OF ADLP')
   50 CONTINUE
C
C     A looser tolerance changes the results, by less than itself.
      K = 1
      P(3) = 9
      CALL DEMAND(.NOT. FAILS(K, P, UP, V, .FALSE., 0D0, 1, DIS), 'FAR')
      WANT = DIS(1)
      TOL = 1D-4
      CALL DEMAND(.NOT. FAILS(K, P, UP, V, .FALSE., 0D0, 1, DIS), 'TOL')
      CALL DEMAND(ABS(DIS(1) / WANT - 1) .LE. TOL, 'WITHIN TOL')
      CALL DEMAND(ABS(DIS(1) / WANT - 1) .GT. 1D-11, 'TOL IS USED')
C
C     A failure leaves NaN in what is wanted, and only there.
      TOL = -1
      CALL DEMAND(FAILS(K, P, UP, V, .FALSE., 0D0, 15, DIS), 'BAD TOL')
      CALL ALLNAN(DIS, 15)
      TOL = 0
      DO 60 MASK = 0, 15
         CALL DEMAND(FAILS(1000 * K, P, UP, V, .FALSE., 0D0, MASK, DIS),
     &               'LARGE K')
         CALL ALLNAN(DIS, MASK)
   60 CONTINUE
      P(3) = 2D-6
      CALL DEMAND(FAILS(K, P, UP, V, .TRUE., 1D-6, 15, DIS), 'TOO HIGH')
      CALL ALLNAN(DIS, 15)
      P(1) = 2
      P(3) = 0
      CALL DEMAND(FAILS(K, P, UP, V, .TRUE., 1D-6, 15, DIS), 'BESIDE')
      CALL ALLNAN(DIS, 15)
C
C     Vertices that coincide, then on a line; P on them or not.
      V(2,3) = 0
      DO 70 I = 0, 7
         V(1,3) = 3 * (I / 4)
         LVALID = MOD(I, 2) .EQ. 1
         CALL DEMAND(LVALID .EQV. FAILS(K, P, UP, V, MOD(I, 4) .GE. 2,
     &               1D-6, 1 + 2 + 8, DIS), 'NO AREA')
         CALL DEMAND(SUM(ABS(DIS - [0, 0, 7, 0])) .LE. 0, 'ZEROS')
   70 CONTINUE
      END
C
C     The results in the bits of MASK are NaN, and the others still 7.
      SUBROUTINE ALLNAN(DIS, MASK)
      IMPLICIT NONE
      COMPLEX*16 DIS(4)
      INTEGER MASK, I
      DO 10 I = 1, 4
         IF (BTEST(MASK, I - 1)) THEN
            CALL DEMAND(ISNAN(DBLE(DIS(I))), 'A REAL PART IS NOT NAN')
            CALL DEMAND(ISNAN(AIMAG(DIS(I))), 'AN IMAGINARY PART')
         ELSE
            CALL DEMAND(ABS(DIS(I) - 7) .LE. 0, 'AN UNWANTED RESULT')
         END IF
   10 CONTINUE
      END
C
C     LFAIL, for the results in the bits of MASK. They all start as 7.
      LOGICAL FUNCTION FAILS(K, P, VECP, V, LPONEL, EGEOM, MASK, DIS)
      IMPLICIT NONE
      COMPLEX*16 K, DIS(4)
      REAL*8 P(3), VECP(3), V(3,3), EGEOM, RULE(1)
      LOGICAL LPONEL, L(4), LVALID
      COMMON /CHECKS/ LVALID
      INTEGER MASK, I
      DO 10 I = 1, 4
         DIS(I) = 7
         L(I) = MOD(MASK / 2**(I - 1), 2) .EQ. 1
   10 CONTINUE
      CALL H3LC(K, P, VECP, V(1,1), V(1,2), V(1,3), LPONEL, 1, 0, RULE,
     &          RULE, RULE, LVALID, 0D0, EGEOM, 0D0, FAILS,
     &          L(1), L(2), L(3), L(4), DIS(1), DIS(2), DIS(3), DIS(4))
      END
C
      SUBROUTINE ISSELF(DIS, SLP, HSP)
      IMPLICIT NONE
      COMPLEX*16 DIS(4)
      REAL*8 SLP, HSP
      CALL DEMAND(ABS(DBLE(DIS(1)) / SLP - 1) .LE. 1D-11, 'SELF SLP')
      CALL DEMAND(ABS(DIS(2)) + ABS(DIS(3)) .LE. 1D-11, 'NO JUMP TERM')
      CALL DEMAND(ABS(DBLE(DIS(4)) / HSP - 1) .LE. 1D-11, 'SELF HSP')
      END
