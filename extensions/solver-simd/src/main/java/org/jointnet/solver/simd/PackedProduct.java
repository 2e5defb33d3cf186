package org.jointnet.solver.simd;

/**
 * The product in packed blocks, sized to the caches, around a kernel that keeps a tile in
 * registers.
 */
final class PackedProduct implements Product {
  private static final int TILE_ROWS = VectorKernels.TILE_ROWS;
  private static final int TILE_COLUMNS = VectorKernels.TILE_COLUMNS;

  // One panel of b stays in the first cache, a block of a in the second, a block of b in the third.

  private static final int BLOCK_ROWS = 96;
  private static final int BLOCK_COLUMNS = 1024;

  private double[][] left = new double[0][0];
  private double[][] right = new double[0][];
  private final double[][] edge = new double[TILE_ROWS][TILE_COLUMNS];

  @Override
  public void add(
      double factor,
      Operand a,
      Operand b,
      Range depth,
      double[][] c,
      Range rows,
      Range columns,
      boolean upperOnly) {
    int panels = (Math.min(BLOCK_COLUMNS, columns.size()) + TILE_COLUMNS - 1) / TILE_COLUMNS;
    int length = Math.min(BLOCK_DEPTH, depth.size());
    if (right.length < panels || left.length == 0 || left[0].length < length * TILE_ROWS) {
      left =
          new double[BLOCK_ROWS / TILE_ROWS]
              [Math.max(length * TILE_ROWS, left.length == 0 ? 0 : left[0].length)];
      right = new double[Math.max(panels, right.length)][left[0].length / TILE_ROWS * TILE_COLUMNS];
    }
    for (int j = columns.from(); j < columns.to(); j += BLOCK_COLUMNS) {
      Range blockColumns = columns.part(j, BLOCK_COLUMNS);
      int rowEnd = upperOnly ? Math.min(rows.to(), blockColumns.to()) : rows.to();
      for (int k = depth.from(); k < depth.to(); k += BLOCK_DEPTH) {
        Range blockDepth = depth.part(k, BLOCK_DEPTH);
        b.pack(blockDepth, blockColumns, TILE_COLUMNS, right);
        for (int i = rows.from(); i < rowEnd; i += BLOCK_ROWS) {
          Range blockRows = rows.part(i, BLOCK_ROWS);
          a.pack(blockDepth, blockRows, TILE_ROWS, left);
          addBlock(factor, blockDepth.size(), c, blockRows, blockColumns, upperOnly);
        }
      }
    }
  }

  private void addBlock(
      double factor, int depth, double[][] c, Range rows, Range columns, boolean upperOnly) {
    for (int j = columns.from(), b = 0; j < columns.to(); j += TILE_COLUMNS, b++) {
      int rowEnd = upperOnly ? Math.min(rows.to(), j + TILE_COLUMNS) : rows.to();
      for (int i = rows.from(), a = 0; i < rowEnd; i += TILE_ROWS, a++) {
        if (i + TILE_ROWS <= rows.to() && j + TILE_COLUMNS <= columns.to()) {
          VectorKernels.addTile(factor, left[a], right[b], depth, c, i, j);
        } else {
          addEdge(
              factor,
              left[a],
              right[b],
              depth,
              c,
              rows.part(i, TILE_ROWS),
              columns.part(j, TILE_COLUMNS));
        }
      }
    }
  }

  private void addEdge(
      double factor, double[] a, double[] b, int depth, double[][] c, Range rows, Range columns) {
    for (int i = 0; i < rows.size(); i++) {
      System.arraycopy(c[rows.from() + i], columns.from(), edge[i], 0, columns.size());
    }
    VectorKernels.addTile(factor, a, b, depth, edge, 0, 0);
    for (int i = 0; i < rows.size(); i++) {
      System.arraycopy(edge[i], 0, c[rows.from() + i], columns.from(), columns.size());
    }
  }
}
