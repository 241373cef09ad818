# [verifies B-4]
def test_lever():
    assert lever_travel() < 20


# [satisfies B-1 B-2]
