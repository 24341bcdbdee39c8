C     The Galerkin calls with no module, on the values that Gumerov,
C     Kaneko and Duraiswami published (arXiv 2302.03247) for 1 / r.
      SUBROUTINE TGALER
      IMPLICIT NONE
      REAL*8 X(3,6), Y(3,6), H(4), SLP(7), DLP(7), R(9,2), FOURPI
      COMPLEX*16 K, Z(9,2)
      INTEGER IOPT(14), IEL(3,2), LIST(2), IBAD(2), I, J, IER(2)
      INTEGER*8 MESH
      DATA H /0, 1D-4, 1D-2, 1/, IEL /1, 2, 3, 4, 5, 6/, LIST /1, 2/
      DATA Y /0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, -1, 0, 0/
      DATA SLP /0.4154834934268203D0, 0.4154834087866362D0,
     &  0.4150963397038615D0, 0.1994877345160992D0, 0,
     &  0.415922738854561D0, 0.182526568122379D0/
      DATA DLP /5*0, 0.706739910625218D0, 0.055671118815334D0/
      DATA IOPT /56, 8*0, 1, 4*0/
      FOURPI = 16 * ATAN(1D0)
      SLP(5) = 0.75D0 * LOG(3D0)
      K = 0
      IOPT(9) = 4 + 8 + 16
      DO 20 I = 1, 7
         DO 10 J = 1, 6
            X(1,J) = Y(1,J)
            X(2,J) = Y(2,J)
            X(3,J) = 0
            IF (I .LE. 4 .AND. J .GT. 3) X(3,J) = H(MIN(I, 4))
            IF (I .GT. 4) THEN
               X(1,J) = DBLE(MOD(2 * J + 1, 3)) / 2
               X(2,J) = MOD(J + 2, 3) / 2 * SQRT(0.75D0)
            END IF
            IF (I .GE. 6 .AND. J .EQ. 6) X(3,J) = X(2,J)
            IF (I .GE. 6 .AND. J .EQ. 6) X(2,J) = 0
            IF (I .EQ. 7 .AND. J .GT. 3) X(1,J) = -X(1,J)
   10    CONTINUE
         CALL RIPE_LAPLACE_GALERKIN(X(1,1), 0, X(1,4), 0, IOPT,
     &        R(1,1), R(1,2), H, H, H, IER(1))
         CALL RIPE_HELMHOLTZ_GALERKIN(X(1,1), 0, X(1,4), 0, K, IOPT,
     &        Z(1,1), Z(1,2), K, K, K, IER(2))
         CALL BOTH('SLP', IER, R(1,1), Z(1,1), SLP(I) / FOURPI)
         IF (I .GT. 4) CALL BOTH('DLP', IER, R(1,2), Z(1,2),
     &                           DLP(I) / FOURPI)
   20 CONTINUE
C
C     The last pair again. Its RWG functions have divergence 4 / SQRT(3).
      IOPT(9) = 4 + 8
      CALL RIPE_LAPLACE_RWG(X(1,1), X(1,4), IOPT, R(1,1), R(1,2), H, H,
     &     IER(1))
      CALL RIPE_HELMHOLTZ_RWG(X(1,1), X(1,4), K, IOPT, Z(1,1), Z(1,2),
     &     K, K, IER(2))
      CALL BOTH('RWG', IER, R(8,2), Z(8,2), 16 * SLP(7) / 3 / FOURPI)
      CALL RIPE_MESH_CREATE(6, X, 2, 3, IEL, 0, 0, IEL, 0, X, IOPT,
     &     MESH, IBAD, IER(1))
      CALL RIPE_LAPLACE_MESH_GALERKIN(MESH, MESH, 2, LIST, 2, LIST,
     &     IOPT, R(1,1), R(1,2), H, H, 0, 2, IBAD, IER(1))
      CALL RIPE_HELMHOLTZ_MESH_GALERKIN(MESH, MESH, K, 2, LIST, 2, LIST,
     &     IOPT, Z(1,1), Z(1,2), K, K, 0, 2, IBAD, IER(2))
      CALL BOTH('MESH_GALERKIN', IER, R(3,2), Z(3,2), DLP(7) / FOURPI)
      CALL RIPE_MESH_MASS(MESH, MESH, 2, LIST, 2, LIST, IOPT, R, 0, 2,
     &     IBAD, IER(1))
      CALL BOTH('MESH_MASS', IER, R(4,1), DCMPLX(R(1,1)), SQRT(3D0) / 4)
      IOPT(9) = 4 + 8 + 16
      CALL RIPE_LAPLACE_MESH_GALERKIN_PAIRS(MESH, MESH, 1, LIST,
     &     IOPT, R(1,1), R(1,2), H, H, H, IBAD, IER(1))
      CALL RIPE_HELMHOLTZ_MESH_GALERKIN_PAIRS(MESH, MESH, K, 1, LIST,
     &     IOPT, Z(1,1), Z(1,2), K, K, K, IBAD, IER(2))
      CALL BOTH('GALERKIN_PAIRS', IER, R(1,1), Z(1,1), SLP(7) / FOURPI)
      CALL RIPE_MESH_FREE(MESH, IER(1))
      END
C
C     Both kernels' results have this size.
      SUBROUTINE BOTH(LABEL, IER, R, Z, SIZE)
      IMPLICIT NONE
      CHARACTER*(*) LABEL
      INTEGER IER(2)
      REAL*8 R, SIZE
      COMPLEX*16 Z
      CALL DEMAND(IER(1) .EQ. 0 .AND. IER(2) .EQ. 0 .AND.
     &     ABS(ABS(R) - SIZE) + ABS(Z - R) .LE. 1D-12 * SIZE, LABEL)
      END
