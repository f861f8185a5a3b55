from materials.models.loads import LoadHistory, SampleChunk
from materials.models.material import Material, PropertySource, lookup_key
from materials.models.series import ColumnChoice, Photograph, Series, Specimen, Upload
from materials.models.sharing import Change, Lab, Membership, Record, Role, Visibility

__all__ = [
    "Change",
    "ColumnChoice",
    "Lab",
    "LoadHistory",
    "Material",
    "Membership",
    "Photograph",
    "PropertySource",
    "Record",
    "Role",
    "SampleChunk",
    "Series",
    "Specimen",
    "Upload",
    "Visibility",
    "lookup_key",
]
