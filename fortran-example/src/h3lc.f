C     H3LC on RIPE: the argument list of Kirkup's routine for a constant
C     triangular element. Link this file in its place, with -lripe. It
C     needs no module. MIT OR Apache-2.0.
C
C     K           in   the wavenumber, for G = exp(+ikr) / (4 pi r)
C     P, VECP     in   the point and its normal; VECP is read only for
C                      LMKT and LNK
C     QA, QB, QC  in   the vertices; the normal is (QB-QA) x (QC-QA)
C     LPONEL      in   true: P is on the panel, to within EGEOM, and
C                      gets principal values and finite parts.
C                      false: P gets its true values, however close.
C     EGEOM       in   read only if LPONEL is true and P misses the
C                      panel by more than rounding
C     LVALID      in   read only if the panel has no area
C     LFAIL       out  true if the library refuses the input, or LPONEL
C                      is true and P is more than EGEOM from the panel:
C                      the wanted results are then NaN. A panel with no
C                      area gives zeros, and LFAIL = LVALID.
C     LLK, LMK, LMKT, LNK          in   which results are wanted
C     DISLK, DISMK, DISMKT, DISNK  out  slp, dlp, adlp and hsp; left
C                      alone if not wanted
C     MAXNQ, NQ, XQ, YQ, WQ, EK and EQRULE are never read.
C
C     To choose a tolerance, set TOL in your own program:
C           REAL*8 TOL
C           COMMON /H3LCTL/ TOL
C     Left at 0, it means 1D-12.
      SUBROUTINE H3LC(K, P, VECP, QA, QB, QC, LPONEL, MAXNQ, NQ,
     &                XQ, YQ, WQ, LVALID, EK, EGEOM, EQRULE, LFAIL,
     &                LLK, LMK, LMKT, LNK, DISLK, DISMK, DISMKT, DISNK)
      IMPLICIT NONE
      COMPLEX*16 K, DISLK, DISMK, DISMKT, DISNK
      REAL*8 P(3), VECP(3), QA(3), QB(3), QC(3), XQ(*), YQ(*), WQ(*)
      REAL*8 EK, EGEOM, EQRULE
      INTEGER MAXNQ, NQ
      LOGICAL LPONEL, LVALID, LFAIL, LLK, LMK, LMKT, LNK
C
      INTEGER*4 ORDER, NP, NONE, NOAREA
      PARAMETER (ORDER = 0, NP = 1, NONE = 0, NOAREA = 5)
      INTEGER*4 IOPT(14), IER
      INTEGER I, ISKIP
      REAL*8 V(3,3), MARGIN
      COMPLEX*16 FILL
      LOGICAL H3LCON
      EXTERNAL H3LCON, H3LCOP
C     The four words of a complex NaN, in either byte order.
      INTEGER*4 NANBIT(4)
      DATA NANBIT /4*2146959360/
C     Named in full: under -fno-underscoring a plain call would reach
C     the C function, whose arguments differ.
      INTERFACE
         SUBROUTINE HELMHO(V, ORDER, K, NP, P, VECP, IOPT, SLP, DLP,
     &         ADLP, HSP, IER) BIND(C, NAME = 'ripe_helmholtz_all_')
         USE, INTRINSIC :: ISO_C_BINDING
         REAL(C_DOUBLE) V(3,3), P(3), VECP(3)
         INTEGER(C_INT32_T) ORDER, NP, IOPT(14), IER
         COMPLEX(C_DOUBLE_COMPLEX) K, SLP, DLP, ADLP, HSP
         END SUBROUTINE
      END INTERFACE
C
      DO 10 I = 1, 3
         V(I,1) = QA(I)
         V(I,2) = QB(I)
         V(I,3) = QC(I)
   10 CONTINUE
C
C     The library moves a point to an edge or a vertex that is within
C     the margin, which would ruin a panel narrower than EGEOM. So the
C     margin is halved for as long as it still reaches the panel.
      MARGIN = 0
      IF (LPONEL) THEN
         IF (.NOT. H3LCON(V, P, MARGIN)) THEN
            MARGIN = EGEOM
            IF (.NOT. H3LCON(V, P, MARGIN)) GO TO 30
   20       IF (H3LCON(V, P, MARGIN / 2)) THEN
               MARGIN = MARGIN / 2
               GO TO 20
            END IF
         END IF
      END IF
C
      ISKIP = 15
      IF (LLK) ISKIP = ISKIP - 1
      IF (LMK) ISKIP = ISKIP - 2
      IF (LMKT) ISKIP = ISKIP - 4
      IF (LNK) ISKIP = ISKIP - 8
      CALL H3LCOP(MARGIN, 0, ISKIP, IOPT)
      CALL HELMHO(V, ORDER, K, NP, P, VECP, IOPT,
     &            DISLK, DISMK, DISMKT, DISNK, IER)
      LFAIL = .FALSE.
      IF (IER .EQ. 0) RETURN
C
C     Many solvers never read LFAIL, so the results must show it too.
C     A call with no point and no result checks the panel alone.
   30 MARGIN = 0
      CALL H3LCOP(MARGIN, 0, 15, IOPT)
      CALL HELMHO(V, ORDER, K, NONE, P, VECP, IOPT,
     &            DISLK, DISMK, DISMKT, DISNK, IER)
      IF (IER .EQ. NOAREA) THEN
         LFAIL = LVALID
         FILL = 0
      ELSE
         LFAIL = .TRUE.
         FILL = TRANSFER(NANBIT, FILL)
      END IF
      IF (LLK) DISLK = FILL
      IF (LMK) DISMK = FILL
      IF (LMKT) DISMKT = FILL
      IF (LNK) DISNK = FILL
      END
C
C     Whether P is within MARGIN of the panel (0: within rounding). Only
C     then does the double layer differ between the two sides.
      LOGICAL FUNCTION H3LCON(V, P, MARGIN)
      IMPLICIT NONE
      REAL*8 V(3,3), P(3), MARGIN
      INTEGER*4 ORDER, NP
      PARAMETER (ORDER = 0, NP = 1)
      INTEGER*4 IOPT(14), IER
      INTEGER ISIDE
      REAL*8 DLP(-1:1), UNUSED(3)
      EXTERNAL H3LCOP
      INTERFACE
         SUBROUTINE LAPLAC(V, ORDER, NP, P, VECP, IOPT, SLP, DLP,
     &         ADLP, HSP, IER) BIND(C, NAME = 'ripe_laplace_all_')
         USE, INTRINSIC :: ISO_C_BINDING
         REAL(C_DOUBLE) V(3,3), P(3), VECP(3), SLP, DLP, ADLP, HSP
         INTEGER(C_INT32_T) ORDER, NP, IOPT(14), IER
         END SUBROUTINE
      END INTERFACE
      H3LCON = .FALSE.
      DO 10 ISIDE = -1, 1, 2
         CALL H3LCOP(MARGIN, ISIDE, 1 + 4 + 8, IOPT)
         CALL LAPLAC(V, ORDER, NP, P, P, IOPT, UNUSED(1), DLP(ISIDE),
     &               UNUSED(2), UNUSED(3), IER)
         IF (IER .NE. 0) RETURN
   10 CONTINUE
      H3LCON = DLP(1) .GT. DLP(-1)
      END
C
C     A ripe_options with the tolerance, on_surface_distance, side and
C     skip_outputs.
      SUBROUTINE H3LCOP(MARGIN, ISIDE, ISKIP, IOPT)
      IMPLICIT NONE
      REAL*8 MARGIN, TOL
      INTEGER ISIDE, ISKIP
      INTEGER*4 IOPT(14)
      COMMON /H3LCTL/ TOL
      IOPT = 0
      IOPT(1) = 56
      IOPT(3:4) = TRANSFER(TOL, IOPT, 2)
      IOPT(5:6) = TRANSFER(MARGIN, IOPT, 2)
      IOPT(7) = INT(ISIDE, KIND(IOPT))
      IOPT(9) = INT(ISKIP, KIND(IOPT))
      END
