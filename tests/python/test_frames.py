import os
import signal

import dask.dataframe as dd
import pandas as pd
import wlsym
from distributed import Client, LocalCluster


def test_pandas():
    frame = pd.DataFrame({"smiles": ["CCC", "C1C", None], "error": [1, 2, 3]}, index=[7, 7, 9])
    result = wlsym.classify_frame(frame, "smiles")
    assert list(frame.columns) == ["smiles", "error"]
    assert result.iloc[0][["atom_class_count", "atom_classes", "group_order"]].tolist() == [
        2,
        "[[0,2],[1]]",
        "2",
    ]
    assert result["wlsym_error"].isna().tolist() == [True, False, False]


def test_a_cluster_that_loses_a_worker_writes_every_row_once(tmp_path):
    rows = 6000
    smiles = ["C" * (1 + i % 20) if i % 100 else "C1" for i in range(rows)]
    pd.DataFrame({"id": range(rows), "smiles": smiles}).to_csv(tmp_path / "in.csv", index=False)
    marker = tmp_path / "ended"

    def end_own_worker_once(part):
        if (part["id"] == rows // 2).any() and not marker.exists():
            marker.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return part

    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster):
        frame = wlsym.classify_frame(dd.read_csv(tmp_path / "in.csv", blocksize=8000), "smiles")
        frame.map_partitions(end_own_worker_once, meta=frame._meta).to_parquet(tmp_path / "out")

    result = pd.read_parquet(tmp_path / "out").sort_values("id")
    assert marker.exists()
    assert result["id"].tolist() == list(range(rows))
    assert result["error"].notna().tolist() == [text == "C1" for text in smiles]
    assert result["atom_class_count"].dropna().tolist() == [
        (len(text) + 1) // 2 for text in smiles if text != "C1"
    ]
