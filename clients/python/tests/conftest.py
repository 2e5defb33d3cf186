"""Needs a jointnet: bundled, in JOINTNET_HOME, or on the PATH."""

import warnings

import pytest

import jointnet


@pytest.fixture
def wine():
    return jointnet.example()


@pytest.fixture(autouse=True)
def quiet():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", jointnet.JointnetWarning)
        yield
