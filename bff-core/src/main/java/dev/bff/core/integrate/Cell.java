package dev.bff.core.integrate;

/** The stretch from index · 2^exponent to the next such number. Every study and prior uses the same cells. */
record Cell(int exponent, long index) {
    /** The terms of the Chebyshev series in which a likelihood and a prior meet on a cell. */
    static final int TERMS = 32;

    static Cell holding(double place, int exponent) {
        return new Cell(exponent, (long) Math.floor(Math.scalb(place, -exponent)));
    }

    double from() {
        return Math.scalb((double) index, exponent);
    }

    double to() {
        return Math.scalb((double) index + 1, exponent);
    }

    /** Returns the neighbour to the left, for side −1, or to the right. */
    Cell beside(int side) {
        return new Cell(exponent, index + side);
    }

    /** Returns the left half, for side −1, or the right. */
    Cell half(int side) {
        return new Cell(exponent - 1, 2 * index + (side < 0 ? 0 : 1));
    }
}
