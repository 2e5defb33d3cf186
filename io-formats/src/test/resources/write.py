"""Writes the AnnData files that the tests read."""

import anndata
import numpy as np
import pandas as pd
from scipy import sparse

counts = np.fromfunction(lambda i, j: (i * i + 3 * j) % 5 / 2, (12, 4))
cells = pd.DataFrame(
    {"tissue": pd.Categorical(["liver", "β cell"] * 6), "depth": range(12)},
    index=[f"cell{i}" for i in range(12)],
)
genes = pd.DataFrame(index=["Alb", "Ins1", "Actb", "mt-Co1"])
forms = {"dense": np.array, "csr": sparse.csr_matrix, "csc": sparse.csc_matrix}
for name, form in forms.items():
    data = anndata.AnnData(form(counts.astype("float32")), cells, genes)
    packing = "gzip" if name == "csr" else None
    data.write_h5ad(f"cells-{name}.h5ad", compression=packing)
