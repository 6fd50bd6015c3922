package dev.tosval.core.internal.crypto.curve;

/** A point prepared to be added: (Y + X, Y - X, 2dT, 2Z). */
final class Addend {
    final FieldElement yPlusX = new FieldElement();
    final FieldElement yMinusX = new FieldElement();
    final FieldElement t2d = new FieldElement();
    final FieldElement z2 = new FieldElement();

    Addend set(Point p) {
        yPlusX.add(p.y, p.x);
        yMinusX.sub(p.y, p.x);
        t2d.mul(p.t, Constants.TWO_D);
        z2.add(p.z, p.z);
        return this;
    }
}
