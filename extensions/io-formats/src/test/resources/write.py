"""Writes the AnnData, BIOM and 10x files that the tests read."""

import anndata
import biom
import h5py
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

data = anndata.AnnData(counts.astype("float32"), cells, genes)
data.raw = data
data = data[:, :3].copy()
data.layers["counts"] = sparse.csr_matrix(2 * data.X)
data.write_h5ad("cells-layers.h5ad", compression="lzf")

described = [{"tissue": tissue} for tissue in cells["tissue"]]
table = biom.Table(2 * counts.T, genes.index, cells.index, None, described)
with open("taxa-1.biom", "w", encoding="utf-8") as text:
    text.write(table.to_json("jointnet's tests"))
with h5py.File("taxa-2.biom", "w") as file:
    table.to_hdf5(file, "jointnet's tests")

with h5py.File("cells-10x.h5", "w") as file:
    matrix = sparse.csc_matrix(2 * counts.T, dtype="int32")
    for part in ("data", "indices", "indptr", "shape"):
        file[f"matrix/{part}"] = getattr(matrix, part)
    file["matrix/barcodes"] = np.array(cells.index, dtype="S")
    for part in ("name", "id"):
        file[f"matrix/features/{part}"] = np.array(genes.index, dtype="S")
