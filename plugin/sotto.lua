require('sotto.maps').plugs()
