"""Parquet as pyarrow, DuckDB and Polars write and read it.

  interop.py write       rewrites the files in this folder
  interop.py read FILE   prints the columns and rows of FILE as each of the three reads them
"""
import datetime
import decimal
import json
import sys
import uuid
from pathlib import Path

import duckdb
import polars
import pyarrow as pa
import pyarrow.parquet as pq

HERE = Path(__file__).parent
# A cycle of 600 vertices, and so more rows than a sample has.
SOURCES = list(range(600))
TARGETS = SOURCES[1:] + [0]


def write():
    def names(ids):
        return [f"v{i}" for i in ids]

    numbers = pa.table({"source": pa.array(SOURCES, pa.int16()), "target": TARGETS})
    words = pa.table({"weight": [0.5] * 600, "from": pa.array(names(SOURCES)).dictionary_encode(), "to": names(TARGETS)})
    pq.write_table(numbers, HERE / "pyarrow-numbers.parquet", row_group_size=250, store_schema=False)
    pq.write_table(numbers, HERE / "pyarrow-delta.parquet", use_dictionary=False, column_encoding="DELTA_BINARY_PACKED",
                   data_page_version="2.0", compression="gzip", write_page_checksum=True, store_schema=False)
    # The dictionaries overflow, so that plain pages follow.
    pq.write_table(words, HERE / "pyarrow-words.parquet", compression="brotli", dictionary_pagesize_limit=1000,
                   write_batch_size=150, data_page_size=100, store_schema=False)
    duckdb.from_arrow(numbers).write_parquet(str(HERE / "duckdb-numbers.parquet"), compression="zstd")
    duckdb.sql(f"copy words to '{HERE}/duckdb-words.parquet' (parquet_version v2, compression lz4_raw)")
    polars.from_arrow(numbers).write_parquet(HERE / "polars-numbers.parquet")
    polars.from_arrow(words).write_parquet(HERE / "polars-words.parquet", row_group_size=400)
    pq.write_table(numbers.slice(0, 0), HERE / "pyarrow-empty.parquet", store_schema=False)
    pq.write_table(pa.table({
        "id": [1, 2],
        "signed": pa.array([-1, 7], pa.int8()),
        "u32": pa.array([2**32 - 1, 7], pa.uint32()),
        "u64": pa.array([2**64 - 1, 7], pa.uint64()),
        "float": [123456789012.0, 0.5],
        "decimal": pa.array([decimal.Decimal("-1.50"), decimal.Decimal(10**30)], pa.decimal128(38, 2)),
        "uuid": pa.array([uuid.UUID(int=i).bytes for i in (1, 255)], pa.uuid()),
        "binary": [b"\xff\x00", b"ab"],
        "date": [datetime.date(2020, 2, 29), datetime.date(1969, 12, 31)],
        "time": [datetime.datetime(2020, 1, 2, 3, 4, 5), datetime.datetime(1969, 1, 1, 0, 0, 0, 500000)],
        "struct": [{"id": "a"}, {"id": "b"}],
        "list": [[1, 2], []],
        "null": [5, None],
        "nan": [5.0, float("nan")],
    }), HERE / "pyarrow-types.parquet", write_statistics=False, store_schema=False)


def read(path):
    for table in pq.read_table(path), pa.table(duckdb.read_parquet(path).arrow()), polars.read_parquet(path).to_arrow():
        columns = [f"{field.name} {field.type}".replace("large_", "") for field in table.schema]
        print(json.dumps([columns] + [list(row.values()) for row in table.to_pylist()], ensure_ascii=False, separators=",:"))


write() if sys.argv[1] == "write" else read(sys.argv[2])
